package io.replan.core.supply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Settings;
import io.replan.core.supply.OrderDefinition.Origin;
import io.replan.core.supply.OrderProgress.Leg;
import io.replan.core.supply.SupplyReport.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Derives an order's progress from its reports. */
final class OrderProgressCalculator {
  private final OrderActivity activity;
  private final OrderDefinition order;
  private final DeliverySchedule schedule;
  private final Settings settings;
  private final double started;

  /** When a final receipt on the order as a whole closed it. */
  private final @Nullable Instant closed;

  OrderProgressCalculator(OrderActivity activity, Settings settings) {
    this.activity = activity;
    this.settings = settings;
    order = activity.order;
    schedule = activity.schedule;
    started = Math.max(activity.departed, Math.max(0, activity.received));
    SupplyReport last = activity.finalReceipt;
    closed = last != null && inForce(last) ? last.time() : null;
  }

  /** The progress, given the components that were issued and are not in the output yet. */
  OrderProgress progress(List<OrderProgress.Component> issued) {
    boolean ended =
        closed != null
            || schedule.cancelled() != null
            || activity.lines.stream().anyMatch(this::closesOrder);
    List<Leg> legs = shipmentLegs();
    Assignment opening = activity.opening;
    if (opening != null && !ended) {
      legs.addAll(openingLegs(opening.report()));
    }
    boolean inErp =
        order.origin() != Origin.IMPLIED
            && activity.assignments.stream().anyMatch(this::placesOrder);
    return new OrderProgress(
        order.id(),
        inErp && order.origin() == Origin.DECLARED ? order.id().value() : reference(),
        inErp ? new OrderProgress.ErpTerms(order.route(), order.bought(), departure()) : null,
        activity.ofKind(Kind.CONFIRMED).findAny().isPresent(),
        schedule.lines(),
        schedule.due(),
        opening == null ? started : Math.max(started, schedule.quantity()),
        activity.received,
        ended,
        List.copyOf(legs),
        issued,
        null,
        activity.assignments.stream()
            .map(Assignment::report)
            .filter(report -> !report.fromTables() && report.kind() != Kind.MATCHED)
            .map(SupplyReport::time)
            .findFirst()
            .orElse(null),
        legs.isEmpty() && (ended || activity.received >= schedule.quantity()) ? transit() : null);
  }

  private OrderProgress.@Nullable Transit transit() {
    double received = 0;
    for (Assignment receipt :
        activity.received > 0 && activity.opening == null
            ? activity.receipts
            : List.<Assignment>of()) {
      received += receipt.amount();
      if (received >= activity.received / 2) {
        return new OrderProgress.Transit(
            order.route(),
            activity.lines.isEmpty() ? null : settings.dayOf(activity.lines.get(0).line.left()),
            settings.dayOf(receipt.report().time()));
      }
    }
    return null;
  }

  /**
   * Goods under way at the start are not an order of the ERP's, unless they turn out to be one of
   * ours.
   */
  private boolean placesOrder(Assignment assignment) {
    SupplyReport report = assignment.report();
    return switch (report.kind()) {
      case ORDERED -> true;
      case OPENED -> !assignment.document().equals(order.id().value());
      case CONFIRMED ->
          report.declaresOrder()
              && order.origin() == Origin.DECLARED
              && activity.ofKind(Kind.OPENED).findAny().isEmpty();
      default -> false;
    };
  }

  /**
   * A later date from the ERP does not move the start of an order whose goods have begun to leave.
   */
  private LocalDate departure() {
    return activity.lines.stream()
        .map(line -> settings.dayOf(line.line.left()))
        .filter(order.depart()::isAfter)
        .min(Comparator.naturalOrder())
        .orElse(order.depart());
  }

  /** The name that was last linked to the order. */
  private @Nullable String reference() {
    return activity.assignments.stream()
        .filter(each -> each.report().isLink() && each.report().kind() != Kind.ALIASED)
        .map(Assignment::document)
        .filter(name -> !name.equals(order.id().value()))
        .reduce((earlier, later) -> later)
        .orElse(null);
  }

  /**
   * A final receipt that falls short closes only its line. If the line is complete, the flag can
   * only refer to the order.
   */
  private boolean closesOrder(OrderActivity.Line line) {
    return line.finalReceipt != null
        && inForce(line.finalReceipt)
        && !line.cancelled
        && line.missing() == 0;
  }

  private boolean inForce(SupplyReport finalReceipt) {
    SupplyReport restated = schedule.restated();
    return finalReceipt.after(activity.reversal)
        && (restated == null || !restated.time().isAfter(finalReceipt.time()));
  }

  /**
   * The lines that are still under way. What was received under the order's own names is deducted
   * from them in turn.
   */
  private List<Leg> shipmentLegs() {
    Instant stopped = stoppedAt();
    List<Leg> legs = new ArrayList<>();
    double unassigned = Math.max(0, activity.receivedDirectly);
    for (OrderActivity.Line line : activity.lines) {
      if (!line.cancelled && !line.hadFinalReceipt()) {
        double coming = QuantityArithmetic.remaining(line.missing(), unassigned);
        unassigned = QuantityArithmetic.remaining(unassigned, line.missing());
        SupplyReport departure = line.line.departure();
        if (coming > 0 && (stopped == null || line.line.left().isAfter(stopped))) {
          legs.add(
              new Leg(
                  line.line.shipment(),
                  line.line.part(),
                  order.id(),
                  departure.statedRoute(),
                  coming,
                  settings.dayOf(line.line.left()),
                  departure.statedArrival(),
                  expected(line)));
        }
      }
    }
    return legs;
  }

  /**
   * Lines that had left by this time are no longer coming. Cancelling an order stops what has not
   * left, and its shipments only if all of it had.
   */
  private @Nullable Instant stoppedAt() {
    SupplyReport cancelled = schedule.cancelled();
    if (closed != null || cancelled == null) {
      return closed;
    }
    double left =
        activity.lines.stream()
            .filter(line -> !line.line.left().isAfter(cancelled.time()))
            .map(line -> line.line.quantity())
            .reduce(0.0, QuantityArithmetic::sum);
    return left >= schedule.quantity() ? cancelled.time() : null;
  }

  /** The latest date given for a line. A new date for the order counts once all of it has left. */
  private LocalDate expected(OrderActivity.Line line) {
    SupplyReport latest = line.line.departure();
    if (line.delay != null && !line.delay.time().isBefore(latest.time())) {
      latest = line.delay;
    }
    SupplyReport ofOrder = schedule.rescheduled();
    return (ofOrder != null && started >= schedule.quantity() && ofOrder.after(latest)
            ? ofOrder
            : latest)
        .statedArrival();
  }

  /** What no departure or receipt has taken over of goods that were under way at the start. */
  private List<Leg> openingLegs(SupplyReport row) {
    return OrderProgress.remainder(
            schedule.lines(), started, requireNonNullElse(schedule.due(), row.statedArrival()))
        .stream()
        .map(
            line ->
                new Leg(
                    order.id().value(),
                    line.id(),
                    order.id(),
                    order.route(),
                    line.quantity(),
                    settings.dayOf(row.time()),
                    row.statedArrival(),
                    requireNonNull(line.arrival())))
        .toList();
  }
}
