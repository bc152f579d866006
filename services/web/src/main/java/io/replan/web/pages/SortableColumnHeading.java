package io.replan.web.pages;

import io.replan.web.lists.OrderQuery;
import io.replan.web.lists.RelativeUrl;
import java.util.List;

/**
 * A column heading of the orders table.
 *
 * @param url sorts by this column, or reverses the order if it already does
 * @param direction the value of {@code aria-sort}
 */
public record SortableColumnHeading(String label, String url, String direction, boolean numeric) {
  private static final List<String> COLUMNS =
      List.of("id", "status", "item", "from", "to", "quantity", "depart", "arrive", "value");

  static List<SortableColumnHeading> of(OrderQuery query, RelativeUrl current) {
    return COLUMNS.stream()
        .map(column -> of(column, query.sortedBy(), current.with("offset", "")))
        .toList();
  }

  private static SortableColumnHeading of(String column, String sortedBy, RelativeUrl current) {
    boolean ascending = sortedBy.equals(column);
    String otherwise = sortedBy.equals("-" + column) ? "descending" : "none";
    return new SortableColumnHeading(
        column.equals("id") ? "Order" : TemplateFormats.label(column),
        current.with("sort", ascending ? "-" + column : column).toString(),
        ascending ? "ascending" : otherwise,
        column.equals("quantity") || column.equals("value"));
  }
}
