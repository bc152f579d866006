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

  /** What is still to come of a shipment, and when. */
  public record Leg(
      ShipmentId shipment, Shipment.Departure departure, double quantity, LocalDate arrival) {}

  /**
   * Adds up an order's facts.
   *
   * @param ordered zero for an order that is not in the book
   * @param shipments those that carry it, and what was reported under the order's own id
   */
  static OrderProgress of(double ordered, OrderExecution paperwork, List<Shipment> shipments) {
    double agreed = ordered;
    Shipment.Estimate due = null;
    for (OrderExecution.Confirmation confirmation : paperwork.confirmations()) {
      agreed = requireNonNullElse(confirmation.quantity(), agreed);
      LocalDate arrival = confirmation.arrival();
      due = arrival == null ? due : new Shipment.Estimate(confirmation.stamp(), arrival);
    }
    double departed = 0;
    double received = paperwork.produced();
    double unassigned = 0;
    Instant cancelled = paperwork.cancelled();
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
        // A last receipt that is short closes its shipment. One that is whole can only mean the
        // order.
        lastReceived |= shipment.ended() && !shipment.cancelled() && shipment.missing() == 0;
      }
    }
    double started = Math.max(departed, received);
    double unstarted = QuantityArithmetic.remaining(agreed, started);
    // Cancelling an order stops what has not left. If all of it had, it can only mean the
    // shipments.
    if (closed == null && departedBy(cancelled, shipments) >= agreed) {
      closed = cancelled;
    }
    List<Leg> legs = legs(shipments, unassigned, unstarted == 0 ? due : null, closed);
    return new OrderProgress(
        !paperwork.confirmations().isEmpty(),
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
   * Receipts under the order's own id are taken from its shipments in turn.
   *
   * @param closed what had departed by then is no longer coming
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
