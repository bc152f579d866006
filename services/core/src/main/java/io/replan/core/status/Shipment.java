package io.replan.core.status;

import static java.util.Comparator.comparing;

import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything reported about one shipment. Its events may arrive in any order.
 *
 * @param ordered the route of the order that has the same id, if there is one
 * @param touched the time of its latest event
 */
public record Shipment(
    ShipmentId id,
    @Nullable Departure departure,
    @Nullable Route ordered,
    @Nullable Estimate estimate,
    List<Receipt> receipts,
    boolean cancelled,
    Instant touched) {

  /**
   * A reported departure.
   *
   * @param fromStock false for goods that were bought, or were under way at the start
   */
  public record Departure(
      EventOrderKey stamp,
      Route route,
      double quantity,
      LocalDate arrival,
      OrderId order,
      boolean fromStock) {

    /**
     * When it was reported. A departure from the tables sorts before any event, so events override
     * it.
     */
    EventOrderKey reported() {
      return stamp.event().isEmpty() ? new EventOrderKey(Instant.EPOCH, "") : stamp;
    }

    boolean by(@Nullable Instant time) {
      return time != null && !reported().time().isAfter(time);
    }
  }

  /** A date of arrival, and when it was given. */
  public record Estimate(EventOrderKey stamp, LocalDate arrival) {
    static @Nullable Estimate newer(@Nullable Estimate a, @Nullable Estimate b) {
      return a == null || (b != null && b.stamp.after(a.stamp)) ? b : a;
    }
  }

  /** Goods that entered stock. */
  public record Receipt(EventOrderKey stamp, double quantity, boolean last) {}

  /** A position at a time. */
  record Posting(Position position, Instant time) {}

  static Shipment blank(ShipmentId id, @Nullable Route ordered) {
    return new Shipment(id, null, ordered, null, List.of(), false, Instant.EPOCH);
  }

  /** A second departure corrects the first. */
  Shipment withDeparture(Departure other) {
    Departure latest =
        departure == null || other.reported().after(departure.reported()) ? other : departure;
    return new Shipment(
        id, latest, ordered, estimate, receipts, cancelled, touchedAt(other.stamp()));
  }

  Shipment withEstimate(Estimate other) {
    return new Shipment(
        id,
        departure,
        ordered,
        Estimate.newer(estimate, other),
        receipts,
        cancelled,
        touchedAt(other.stamp()));
  }

  Shipment withReceipt(Receipt receipt) {
    List<Receipt> all =
        Stream.concat(receipts.stream(), Stream.of(receipt))
            .sorted(comparing(Receipt::stamp))
            .toList();
    return new Shipment(
        id, departure, ordered, estimate, all, cancelled, touchedAt(receipt.stamp()));
  }

  Shipment withCancellation(EventOrderKey stamp) {
    return new Shipment(id, departure, ordered, estimate, receipts, true, touchedAt(stamp));
  }

  /** The order that it carries: the one that its departure names, or else the one with its id. */
  public OrderId order() {
    return departure == null ? new OrderId(id.value()) : departure.order();
  }

  public double received() {
    return receipts.stream().map(Receipt::quantity).reduce(0.0, QuantityArithmetic::sum);
  }

  /** Whether it was cancelled or had its final receipt. */
  public boolean ended() {
    return cancelled || receipts.stream().anyMatch(Receipt::last);
  }

  /** What departed and has not been received, whether or not it is still coming. */
  public double missing() {
    return departure == null ? 0 : QuantityArithmetic.remaining(departure.quantity(), received());
  }

  /**
   * Whether goods were received, but neither a departure nor an order gives their item and site.
   */
  public boolean unmatched() {
    return departure == null && ordered == null && !receipts.isEmpty();
  }

  /** The latest expected arrival. An estimate with the same time as the departure overrides it. */
  @Nullable Estimate due() {
    if (departure == null || (estimate != null && departure.by(estimate.stamp().time()))) {
      return estimate;
    }
    return new Estimate(departure.reported(), departure.arrival());
  }

  /** The stock movements that its departure and receipts imply. */
  Map<Posting, Double> movements() {
    Map<Posting, Double> movements = new LinkedHashMap<>();
    if (departure != null && departure.fromStock()) {
      movements.put(
          new Posting(departure.route().origin(), departure.stamp().time()), -departure.quantity());
    }
    Route route = departure == null ? ordered : departure.route();
    if (route != null) {
      for (Receipt receipt : receipts) {
        movements.merge(
            new Posting(route.destination(), receipt.stamp().time()),
            receipt.quantity(),
            QuantityArithmetic::sum);
      }
    }
    return movements;
  }

  private Instant touchedAt(EventOrderKey stamp) {
    return stamp.time().isAfter(touched) ? stamp.time() : touched;
  }
}
