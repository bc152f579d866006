package io.replan.web.reports;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.replan.web.messages.OrderMessageView;
import java.util.List;
import java.util.Map;

/** The order messages of one revision whose reasons begin with the same cause. */
public record OrderChangeGroup(String reason, List<ActionCount> actions, double value) {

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
  public record ActionCount(String done, int orders) {}

  /**
   * What the plan changed and why, those that move the most money first. Messages that only follow
   * an order on its way are left out. A reason reads "cause; consequence".
   */
  public static List<OrderChangeGroup> of(List<OrderMessageView> changes) {
    return changes.stream()
        .filter(OrderMessageView::causedByPlanning)
        .collect(groupingBy(entry -> entry.reason().split("; ", 2)[0]))
        .entrySet()
        .stream()
        .map(
            group ->
                new OrderChangeGroup(
                    group.getKey(),
                    countByAction(group.getValue()),
                    group.getValue().stream().mapToDouble(OrderChangeGroup::valueChanged).sum()))
        .sorted(
            comparingDouble(OrderChangeGroup::value)
                .reversed()
                .thenComparing(OrderChangeGroup::reason))
        .toList();
  }

  /** An order that keeps its date moves only the difference in its quantity. */
  private static double valueChanged(OrderMessageView entry) {
    OrderMessageView.Terms former = entry.former();
    return former != null && former.depart().equals(entry.depart()) && entry.quantity() > 0
        ? entry.value() * Math.abs(1 - former.quantity() / entry.quantity())
        : entry.value();
  }

  /** The commonest first. */
  public static List<ActionCount> countByAction(List<OrderMessageView> changes) {
    return changes.stream().collect(groupingBy(OrderMessageView::action)).entrySet().stream()
        .map(
            group ->
                new ActionCount(
                    PAST_TENSE.getOrDefault(group.getKey(), group.getKey()),
                    group.getValue().size()))
        .sorted(comparing(ActionCount::orders).reversed().thenComparing(ActionCount::done))
        .toList();
  }
}
