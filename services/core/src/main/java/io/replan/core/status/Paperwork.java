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
 * All that has been said of one order, apart from its shipments' own facts.
 *
 * @param confirmations oldest first
 * @param cancelled when it was last reported cancelled
 * @param touched the time of its latest event
 */
record Paperwork(
    OrderId order,
    List<Confirmation> confirmations,
    List<ShipmentId> shipments,
    double produced,
    @Nullable Instant cancelled,
    Instant touched) {

  record Confirmation(Stamp stamp, @Nullable Double quantity, @Nullable LocalDate arrival) {}

  static Paperwork blank(OrderId order) {
    return new Paperwork(order, List.of(), List.of(), 0, null, Instant.EPOCH);
  }

  Paperwork confirming(Confirmation confirmation) {
    List<Confirmation> all =
        Stream.concat(confirmations.stream(), Stream.of(confirmation))
            .sorted(comparing(Confirmation::stamp))
            .toList();
    return new Paperwork(
        order, all, shipments, produced, cancelled, touchedAt(confirmation.stamp()));
  }

  Paperwork shipping(ShipmentId shipment, Stamp stamp) {
    List<ShipmentId> all =
        Stream.concat(shipments.stream(), Stream.of(shipment))
            .distinct()
            .sorted(comparing(ShipmentId::value))
            .toList();
    return new Paperwork(order, confirmations, all, produced, cancelled, touchedAt(stamp));
  }

  Paperwork producing(double quantity, Stamp stamp) {
    return new Paperwork(
        order,
        confirmations,
        shipments,
        Quantities.sum(produced, quantity),
        cancelled,
        touchedAt(stamp));
  }

  Paperwork cancelling(Stamp stamp) {
    Instant latest =
        cancelled != null && cancelled.isAfter(stamp.time()) ? cancelled : stamp.time();
    return new Paperwork(order, confirmations, shipments, produced, latest, touchedAt(stamp));
  }

  private Instant touchedAt(Stamp stamp) {
    return stamp.time().isAfter(touched) ? stamp.time() : touched;
  }
}
