package io.replan.core.status;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.ShipmentId;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far an order has been carried out.
 *
 * @param agreed the confirmed quantity, or else the ordered one
 * @param due the latest date given for what has not departed
 * @param started what has departed, been made or been received
 * @param waiting what has not started and is still to come
 * @param legs its shipments that are under way
 */
public record OrderProgress(
    boolean confirmed,
    double agreed,
    @Nullable LocalDate due,
    double started,
    double received,
    double waiting,
    List<Leg> legs) {

  /** The outstanding quantity of a shipment, and its expected arrival. */
  public record Leg(
      ShipmentId shipment, Shipment.Departure departure, double quantity, LocalDate arrival) {}

  /**
   * Derives an order's progress from everything reported about it.
   *
   * @param ordered zero for an order that is not in the book
   * @param shipments its shipments, and any record kept under the order's own id
   */
  static OrderProgress of(double ordered, OrderExecution execution, List<Shipment> shipments) {
    double agreed = ordered;
    Shipment.Estimate due = null;
    for (OrderExecution.Confirmation confirmation : execution.confirmations()) {
      agreed = requireNonNullElse(confirmation.quantity(), agreed);
      LocalDate arrival = confirmation.arrival();
      due = arrival == null ? due : new Shipment.Estimate(confirmation.stamp(), arrival);
    }
    double departed = 0;
    double received = execution.produced();
    double unassigned = 0;
    Instant cancelled = execution.cancelled();
    Instant closed = null;
    boolean lastReceived = false;
    for (Shipment shipment : shipments) {
      Shipment.Departure departure = shipment.departure();
      received = QuantityArithmetic.sum(received, shipment.received());
      if (departure == null) {
        unassigned = shipment.received();
        cancelled = shipment.cancelled() ? shipment.touched() : cancelled;
        for (Shipment.Receipt receipt : shipment.receipts()) {
          closed = receipt.last() ? receipt.stamp().time() : closed;
        }
        due = Shipment.Estimate.newer(due, shipment.estimate());
      } else {
        departed = QuantityArithmetic.sum(departed, departure.quantity());
        // A final receipt that falls short closes only its shipment. If the shipment is complete,
        // the flag can only refer to the order.
        lastReceived |= shipment.ended() && !shipment.cancelled() && shipment.missing() == 0;
      }
    }
    double started = Math.max(departed, received);
    double unstarted = QuantityArithmetic.remaining(agreed, started);
    // Cancelling an order stops what has not departed. If everything had departed, the
    // cancellation applies to the shipments.
    if (closed == null && departedBy(cancelled, shipments) >= agreed) {
      closed = cancelled;
    }
    List<Leg> legs = legs(shipments, unassigned, unstarted == 0 ? due : null, closed);
    return new OrderProgress(
        !execution.confirmations().isEmpty(),
        agreed,
        due == null ? null : due.arrival(),
        started,
        received,
        cancelled != null || closed != null || lastReceived ? 0 : unstarted,
        legs);
  }

  private static double departedBy(@Nullable Instant time, List<Shipment> shipments) {
    return shipments.stream()
        .map(Shipment::departure)
        .filter(departure -> departure != null && departure.by(time))
        .map(Shipment.Departure::quantity)
        .reduce(0.0, QuantityArithmetic::sum);
  }

  /**
   * The shipments that are still under way.
   *
   * @param unassigned the quantity received under the order's own id, which is deducted from its
   *     shipments in turn
   * @param closed shipments that had departed by then are no longer coming
   */
  private static List<Leg> legs(
      List<Shipment> shipments,
      double unassigned,
      Shipment.@Nullable Estimate ofOrder,
      @Nullable Instant closed) {
    List<Leg> legs = new ArrayList<>();
    double toAssign = unassigned;
    for (Shipment shipment : shipments) {
      Shipment.Departure departure = shipment.departure();
      if (departure != null && !shipment.ended()) {
        double coming = QuantityArithmetic.remaining(shipment.missing(), toAssign);
        toAssign = QuantityArithmetic.remaining(toAssign, shipment.missing());
        if (coming > 0 && !departure.by(closed)) {
          Shipment.Estimate due = requireNonNull(Shipment.Estimate.newer(shipment.due(), ofOrder));
          legs.add(new Leg(shipment.id(), departure, coming, due.arrival()));
        }
      }
    }
    return legs;
  }

  /** Whether anyone has acted on the order. */
  public boolean acknowledged() {
    return confirmed || started > 0 || due != null || waiting == 0;
  }
}
