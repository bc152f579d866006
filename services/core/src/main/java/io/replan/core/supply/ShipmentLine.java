package io.replan.core.supply;

import io.replan.core.events.OrderId;
import org.jspecify.annotations.Nullable;

/**
 * The goods of one order on one shipment.
 *
 * @param part tells it apart from the shipment's other lines; null if it is the only one
 * @param departure the latest report that it left
 */
record ShipmentLine(
    String shipment,
    @Nullable String part,
    OrderId order,
    SupplyReport departure,
    double quantity) {}
