package io.replan.web.pages;

import io.replan.web.lists.OrderQuery;
import io.replan.web.lists.RelativeUrl;
import java.util.List;

/**
 * The heading of a column of orders.
 *
 * @param address sorts by this column, or turns its sequence round
 * @param direction as {@code aria-sort} has it
 */
public record SortableColumnHeading(
    String label, String address, String direction, boolean numeric) {
  private static final List<String> COLUMNS =
      List.of("id", "status", "item", "from", "to", "quantity", "depart", "arrive", "value");

  static List<SortableColumnHeading> of(OrderQuery query, RelativeUrl here) {
    return COLUMNS.stream()
        .map(column -> of(column, query.sortedBy(), here.with("offset", "")))
        .toList();
  }

  private static SortableColumnHeading of(String column, String sortedBy, RelativeUrl here) {
    boolean ascending = sortedBy.equals(column);
    String otherwise = sortedBy.equals("-" + column) ? "descending" : "none";
    return new SortableColumnHeading(
        column.equals("id") ? "Order" : TemplateFormats.label(column),
        here.with("sort", ascending ? "-" + column : column).toString(),
        ascending ? "ascending" : otherwise,
        column.equals("quantity") || column.equals("value"));
  }
}
