package io.replan.web.reports;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import io.replan.web.messages.OrderMessageView;
import java.util.List;
import java.util.Map;

/** The order messages of one revision that have the same cause. */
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

  /** The number of orders to which one action applied, such as 3 "cancelled". */
  public record ActionCount(String verb, int orders) {}

  /** Groups the changes that planning caused, the largest value first. */
  public static List<OrderChangeGroup> of(List<OrderMessageView> changes) {
    return changes.stream()
        .filter(OrderMessageView::causedByPlanning)
        .collect(
            groupingBy(
                message -> message.cause() == null ? message.reason() : message.cause().text()))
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

  /**
   * The value affected: that of the difference in quantity if the order keeps its date, otherwise
   * the order's whole value.
   */
  private static double valueChanged(OrderMessageView message) {
    OrderMessageView.Terms former = message.former();
    return former != null && former.depart().equals(message.depart()) && message.quantity() > 0
        ? message.value() * Math.abs(1 - former.quantity() / message.quantity())
        : message.value();
  }

  /** The most frequent action first. */
  public static List<ActionCount> countByAction(List<OrderMessageView> changes) {
    return changes.stream().collect(groupingBy(OrderMessageView::action)).entrySet().stream()
        .map(
            group ->
                new ActionCount(
                    PAST_TENSE.getOrDefault(group.getKey(), group.getKey()),
                    group.getValue().size()))
        .sorted(comparing(ActionCount::orders).reversed().thenComparing(ActionCount::verb))
        .toList();
  }
}
