package io.replan.core.supply;

import io.replan.core.events.OrderId;
import org.jspecify.annotations.Nullable;

/**
 * The part of a report that concerns one order.
 *
 * @param document the name that the report is filed under
 * @param quantity this order's share of the report's quantity
 * @param line the shipment line that it concerns, or null for the order as a whole
 */
record Assignment(
    String document,
    SupplyReport report,
    OrderId order,
    @Nullable Double quantity,
    @Nullable ShipmentLine line) {
  double amount() {
    return quantity == null ? 0 : quantity;
  }
}
