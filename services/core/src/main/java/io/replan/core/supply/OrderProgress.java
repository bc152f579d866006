package io.replan.core.supply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.OrderId;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far an order has been carried out, by all its reports.
 *
 * @param reference the ERP's number, which is the id itself for an order that Replan did not
 *     propose
 * @param erpTerms set if the order exists in the ERP, so that it needs no release
 * @param schedule the reported quantities; empty if the order stands as it was asked for
 * @param due the latest date given for the order as a whole
 * @param started what has departed, been made or been received
 * @param ended whether what has not started will not come
 * @param legs its goods that are under way
 * @param issued components that have gone to it and are not yet in its output
 * @param mergedInto the order that this one turned out to be
 * @param firstReported the time of its first event; when it changes, a match is checked again
 * @param transit set once nothing more is to come, if anything came
 */
public record OrderProgress(
    OrderId order,
    @Nullable String reference,
    @Nullable ErpTerms erpTerms,
    boolean confirmed,
    List<ScheduleLine> schedule,
    @Nullable LocalDate due,
    double started,
    double received,
    boolean ended,
    List<Leg> legs,
    List<Component> issued,
    @Nullable OrderId mergedInto,
    @Nullable Instant firstReported,
    @Nullable Transit transit) {

  /**
   * How long the goods took.
   *
   * @param left the first reported departure
   * @param arrived when half of what was received had come
   */
  public record Transit(Route route, @Nullable LocalDate left, LocalDate arrived) {}

  /**
   * Where an order goes, and when it starts, according to the ERP.
   *
   * @param bought whether its goods come out of nobody's stock
   */
  public record ErpTerms(Route route, boolean bought, LocalDate depart) {}

  /**
   * A quantity that is due on a date.
   *
   * @param id null for the whole order
   * @param arrival null for the order's own date
   */
  public record ScheduleLine(@Nullable String id, double quantity, @Nullable LocalDate arrival) {}

  /**
   * The outstanding quantity of a shipment line.
   *
   * @param part tells it apart from the shipment's other lines
   * @param promised the arrival given when it left
   * @param arrival the latest estimate
   */
  public record Leg(
      String shipment,
      @Nullable String part,
      OrderId order,
      Route route,
      double quantity,
      LocalDate depart,
      LocalDate promised,
      LocalDate arrival) {}

  /** A quantity of a component. */
  public record Component(Position position, double quantity) {}

  /** The progress of an order on which nothing has been reported. */
  static OrderProgress none(OrderId order, @Nullable OrderId mergedInto) {
    return new OrderProgress(
        order,
        null,
        null,
        false,
        List.of(),
        null,
        0,
        0,
        mergedInto != null,
        List.of(),
        List.of(),
        mergedInto,
        null,
        null);
  }

  /** The name that people know the order by. */
  public String name() {
    return OrderDefinition.nameOf(order);
  }

  /** The reported quantity, or else the one that was asked for. */
  public double agreed(double asked) {
    return schedule.isEmpty()
        ? asked
        : schedule.stream().map(ScheduleLine::quantity).reduce(0.0, QuantityArithmetic::sum);
  }

  /**
   * What has not started and is still to come, earliest first. Each line has its date, which is
   * {@code promised} where none was reported.
   */
  public List<ScheduleLine> waiting(double asked, LocalDate promised) {
    return ended
        ? List.of()
        : remainder(
            schedule.isEmpty() ? List.of(new ScheduleLine(null, asked, null)) : schedule,
            started,
            requireNonNullElse(due, promised));
  }

  /** The quantity of its legs. */
  public double underWay() {
    return legs.stream().map(Leg::quantity).reduce(0.0, QuantityArithmetic::sum);
  }

  /**
   * Whether it exists in the ERP or work on it has begun, so that a release would order it again.
   */
  public boolean placed() {
    return erpTerms != null || started > 0 || !issued.isEmpty();
  }

  /** Whether anyone has acted on the order. */
  public boolean acknowledged() {
    return confirmed || placed() || due != null || ended;
  }

  /** What is left of a schedule when a quantity is taken from its earliest lines. */
  static List<ScheduleLine> remainder(List<ScheduleLine> schedule, double taken, LocalDate due) {
    List<ScheduleLine> dated = new ArrayList<>();
    schedule.forEach(
        line ->
            dated.add(
                new ScheduleLine(
                    line.id(), line.quantity(), requireNonNullElse(line.arrival(), due))));
    dated.sort(Comparator.comparing(line -> requireNonNull(line.arrival())));
    List<ScheduleLine> left = new ArrayList<>();
    double toTake = taken;
    for (ScheduleLine line : dated) {
      double quantity = QuantityArithmetic.remaining(line.quantity(), toTake);
      toTake = QuantityArithmetic.remaining(toTake, line.quantity());
      if (quantity > 0) {
        left.add(new ScheduleLine(line.id(), quantity, line.arrival()));
      }
    }
    return left;
  }
}
