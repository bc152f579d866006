package io.replan.core.status;

import static java.util.Comparator.comparing;

import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The confirmations, output and cancellation reported for one order, and its shipments' ids.
 *
 * @param confirmations oldest first
 * @param cancelled when it was last reported cancelled
 * @param touched the time of its latest event
 */
record OrderExecution(
    OrderId order,
    List<Confirmation> confirmations,
    List<ShipmentId> shipments,
    double produced,
    @Nullable Instant cancelled,
    Instant touched) {

  record Confirmation(
      EventOrderKey stamp, @Nullable Double quantity, @Nullable LocalDate arrival) {}

  static OrderExecution blank(OrderId order) {
    return new OrderExecution(order, List.of(), List.of(), 0, null, Instant.EPOCH);
  }

  OrderExecution withConfirmation(Confirmation confirmation) {
    List<Confirmation> all =
        Stream.concat(confirmations.stream(), Stream.of(confirmation))
            .sorted(comparing(Confirmation::stamp))
            .toList();
    return new OrderExecution(
        order, all, shipments, produced, cancelled, touchedAt(confirmation.stamp()));
  }

  OrderExecution withShipment(ShipmentId shipment, EventOrderKey stamp) {
    List<ShipmentId> all =
        Stream.concat(shipments.stream(), Stream.of(shipment))
            .distinct()
            .sorted(comparing(ShipmentId::value))
            .toList();
    return new OrderExecution(order, confirmations, all, produced, cancelled, touchedAt(stamp));
  }

  OrderExecution withOutput(double quantity, EventOrderKey stamp) {
    return new OrderExecution(
        order,
        confirmations,
        shipments,
        QuantityArithmetic.sum(produced, quantity),
        cancelled,
        touchedAt(stamp));
  }

  OrderExecution withCancellation(EventOrderKey stamp) {
    Instant latest =
        cancelled != null && cancelled.isAfter(stamp.time()) ? cancelled : stamp.time();
    return new OrderExecution(order, confirmations, shipments, produced, latest, touchedAt(stamp));
  }

  private Instant touchedAt(EventOrderKey stamp) {
    return stamp.time().isAfter(touched) ? stamp.time() : touched;
  }
}
