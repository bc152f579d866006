package io.replan.planner.pages;

import io.replan.planner.lists.Address;
import io.replan.planner.lists.OrderQuery;
import java.util.List;

/**
 * The heading of a column of orders.
 *
 * @param address sorts by this column, or turns its sequence round
 * @param direction as {@code aria-sort} has it
 */
public record SortHeading(String label, String address, String direction, boolean numeric) {
  private static final List<String> COLUMNS =
      List.of("id", "status", "item", "from", "to", "quantity", "depart", "arrive", "value");

  static List<SortHeading> of(OrderQuery query, Address here) {
    return COLUMNS.stream()
        .map(column -> of(column, query.sortedBy(), here.with("offset", "")))
        .toList();
  }

  private static SortHeading of(String column, String sortedBy, Address here) {
    boolean ascending = sortedBy.equals(column);
    String otherwise = sortedBy.equals("-" + column) ? "descending" : "none";
    return new SortHeading(
        column.equals("id") ? "Order" : Formats.label(column),
        here.with("sort", ascending ? "-" + column : column).toString(),
        ascending ? "ascending" : otherwise,
        column.equals("quantity") || column.equals("value"));
  }
}
