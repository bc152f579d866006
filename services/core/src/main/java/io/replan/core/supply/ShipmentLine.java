package io.replan.core.supply;

import io.replan.core.events.OrderId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The goods of one order on one shipment.
 *
 * @param part tells it apart from the shipment's other lines; null if it is the only one
 * @param departure the latest report that it left and that says something new
 * @param left the time of the first such report, since a correction does not move the goods again
 */
record ShipmentLine(
    String shipment,
    @Nullable String part,
    OrderId order,
    SupplyReport departure,
    Instant left,
    double quantity) {}
