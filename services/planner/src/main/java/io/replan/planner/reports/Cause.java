package io.replan.planner.reports;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.replan.planner.journal.OrderEntry;
import java.util.List;
import java.util.Map;

/** The order messages of one revision whose reasons begin with the same cause. */
public record Cause(String reason, List<Action> actions, double value) {

  private static final Map<String, String> PAST_TENSE =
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

  /**
   * What the plan changed and why, those that move the most money first. Messages that only follow
   * an order on its way are left out. A reason reads "cause; consequence".
   */
  public static List<Cause> of(List<OrderEntry> changes) {
    return changes.stream()
        .filter(OrderEntry::isPlanningChange)
        .collect(groupingBy(entry -> entry.reason().split("; ", 2)[0]))
        .entrySet()
        .stream()
        .map(
            group ->
                new Cause(
                    group.getKey(),
                    countByAction(group.getValue()),
                    group.getValue().stream().mapToDouble(Cause::valueChanged).sum()))
        .sorted(comparingDouble(Cause::value).reversed().thenComparing(Cause::reason))
        .toList();
  }

  /** An order that keeps its date moves only the difference in its quantity. */
  private static double valueChanged(OrderEntry entry) {
    OrderEntry.Terms former = entry.former();
    return former != null && former.depart().equals(entry.depart()) && entry.quantity() > 0
        ? entry.value() * Math.abs(1 - former.quantity() / entry.quantity())
        : entry.value();
  }

  /** The commonest first. */
  public static List<Action> countByAction(List<OrderEntry> changes) {
    return changes.stream().collect(groupingBy(OrderEntry::action)).entrySet().stream()
        .map(
            group ->
                new Action(
                    PAST_TENSE.getOrDefault(group.getKey(), group.getKey()), group.getValue().size()))
        .sorted(comparing(Action::orders).reversed().thenComparing(Action::done))
        .toList();
  }
}
