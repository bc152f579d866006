package io.replan.planner.reports;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.replan.planner.journal.OrderEntry;
import java.util.List;
import java.util.Map;

/** The order messages of one revision whose reasons begin with the same cause. */
public record Cause(String reason, List<Action> actions, double value) {
  private static final Map<String, String> DONE =
      Map.of(
          "new",
          "new",
          "change",
          "changed",
          "release",
          "released",
          "cancel",
          "cancelled",
          "close",
          "closed");

  /** What was done, to how many orders. */
  public record Action(String done, int orders) {}

  /** The most valuable first. A reason reads "cause; consequence". */
  public static List<Cause> of(List<OrderEntry> changes) {
    return changes.stream()
        .collect(groupingBy(entry -> entry.reason().split("; ", 2)[0]))
        .entrySet()
        .stream()
        .map(
            group ->
                new Cause(
                    group.getKey(),
                    actions(group.getValue()),
                    group.getValue().stream().mapToDouble(OrderEntry::value).sum()))
        .sorted(comparingDouble(Cause::value).reversed().thenComparing(Cause::reason))
        .toList();
  }

  private static List<Action> actions(List<OrderEntry> changes) {
    return changes.stream().collect(groupingBy(OrderEntry::action)).entrySet().stream()
        .map(
            group ->
                new Action(
                    DONE.getOrDefault(group.getKey(), group.getKey()), group.getValue().size()))
        .sorted(comparing(Action::orders).reversed().thenComparing(Action::done))
        .toList();
  }
}
