package io.replan.web.lists;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import io.replan.core.orders.Order;
import io.replan.core.orders.OrderBook;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/**
 * The query parameters that filter and sort a list of orders.
 *
 * @param q words to find in the id, reference, sites, item and reason
 * @param status a status, {@code open} (the default) or {@code all}
 * @param sort a column, with a leading minus sign for descending order
 */
public record OrderQuery(
    @RestQuery @Nullable String q,
    @RestQuery @Nullable String status,
    @RestQuery @Nullable String type,
    @RestQuery @Nullable String sort) {
  private static final Comparator<Order> BY_ID =
      comparing((Order order) -> order.id().value().length())
          .thenComparing(order -> order.id().value());

  private static final Map<String, Comparator<Order>> COLUMNS =
      Map.of(
          "id", BY_ID,
          "status", comparing(Order::status),
          "item", comparing(order -> order.route().item().value()),
          "from", comparing(order -> order.route().from()),
          "to", comparing(order -> order.route().to()),
          "quantity", comparingDouble(Order::quantity),
          "value", comparingDouble(Order::value),
          "depart", comparing(Order::depart),
          "arrive", comparing(Order::arrive));

  public List<Order> select(OrderBook book) {
    TextSearch search = TextSearch.of(q);
    return inStatus(book)
        .filter(typeFilter())
        .filter(
            order ->
                search.matches(
                    order.id().value(),
                    Objects.requireNonNullElse(order.reference(), ""),
                    order.route().from().value(),
                    order.route().to().value(),
                    order.route().item().value(),
                    order.reason()))
        .sorted(comparator().thenComparing(BY_ID))
        .toList();
  }

  /** The column that the orders are sorted by, with its sign. */
  public String sortedBy() {
    return sort == null || sort.isEmpty() ? "depart" : sort;
  }

  private Stream<Order> inStatus(OrderBook book) {
    if (status == null || status.isEmpty() || status.equals("open")) {
      return book.open().stream();
    }
    if (status.equals("all")) {
      return Stream.concat(book.open().stream(), book.ended().stream());
    }
    Order.Status wanted = EnumParameter.parse("status", status, Order.Status.class);
    return (wanted.open() ? book.open() : book.ended())
        .stream().filter(order -> order.status() == wanted);
  }

  private Predicate<Order> typeFilter() {
    if (type == null || type.isEmpty()) {
      return order -> true;
    }
    Order.Type wanted = EnumParameter.parse("type", type, Order.Type.class);
    return order -> order.type() == wanted;
  }

  private Comparator<Order> comparator() {
    boolean descending = sortedBy().startsWith("-");
    Comparator<Order> column = COLUMNS.get(sortedBy().substring(descending ? 1 : 0));
    if (column == null) {
      throw EnumParameter.invalidValue("sort", sortedBy(), COLUMNS.keySet().stream().sorted());
    }
    return descending ? column.reversed() : column;
  }
}
