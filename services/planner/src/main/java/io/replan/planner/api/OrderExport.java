package io.replan.planner.api;

import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.tables.files.Export;
import java.util.List;

/** Orders for a spreadsheet. */
final class OrderExport {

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
          "reason");

  private OrderExport() {}

  static Export of(List<Order> orders) {
    return Export.of("orders", HEADER, orders.stream().map(OrderExport::cells).toList());
  }

  private static List<Object> cells(Order order) {
    Route route = order.route();
    return List.of(
        order.id().value(),
        order.status().keyword(),
        order.type().keyword(),
        route.from().value(),
        route.to().value(),
        route.item().value(),
        route.mode(),
        order.quantity(),
        order.depart(),
        order.arrive(),
        order.value(),
        order.decision() == null ? "" : order.decision().by(),
        order.reason());
  }
}
