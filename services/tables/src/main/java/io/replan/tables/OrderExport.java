package io.replan.tables;

import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.tables.files.Export;
import java.util.List;
import java.util.Objects;

/** The table of orders that both the {@code plan} command and the service export. */
public final class OrderExport {
  private static final List<String> HEADER =
      List.of(
          "id",
          "status",
          "type",
          "from",
          "to",
          "item",
          "mode",
          "quantity",
          "depart",
          "arrive",
          "value",
          "decided_by",
          "reason",
          "reference");

  private OrderExport() {}

  public static Export of(List<Order> orders) {
    return Export.of("orders", HEADER, orders.stream().map(OrderExport::cells).toList());
  }

  private static List<Object> cells(Order order) {
    Route route = order.route();
    return List.of(
        order.id(),
        order.status(),
        order.type(),
        route.from(),
        route.to(),
        route.item(),
        route.mode(),
        order.quantity(),
        order.depart(),
        order.arrive(),
        order.value(),
        order.decision() == null ? "" : order.decision().by(),
        order.reason(),
        Objects.requireNonNullElse(order.reference(), ""));
  }
}
