package io.replan.core.reconcile;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderBook;
import io.replan.core.reconcile.ErpExport.SupplyRow;
import io.replan.core.reconcile.ExportDifference.Figure;
import io.replan.core.supply.OrderProgress;
import io.replan.core.supply.OrderProgress.Leg;
import io.replan.core.supply.OrderProgress.ScheduleLine;
import io.replan.core.supply.PublishedOrderLookup;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One order as the service knows it, or goods that move without one, with what the export says of
 * it.
 */
final class LiveSupply {
  final OrderProgress progress;

  /** Null until it is published, and for goods without an order. */
  final @Nullable Order order;

  /** Null for goods without an order that have all arrived. */
  final @Nullable Route route;

  /** The row of the export's orders that names it. */
  @Nullable SupplyRow row;

  /** Its goods under way that the export's shipments do not list. */
  final List<Leg> unlistedLegs;

  /** The arrival of each of its shipments, by the export where that lists it. */
  final Map<String, LocalDate> arrivals = new LinkedHashMap<>();

  private final List<ScheduleLine> schedule;

  /** What the export shows as under way, while the service has seen no departure. */
  private double departing;

  /** What the export shows as no longer under way, while the service has seen no receipt. */
  private double arriving;

  /** Reads one order's status. {@code published} says whether the book reflects all its reports. */
  LiveSupply(OrderProgress progress, OrderBook book, boolean published) {
    this.progress = progress;
    order = book.find(progress.order());
    unlistedLegs = new ArrayList<>(progress.legs());
    unlistedLegs.forEach(leg -> arrivals.put(leg.shipment(), leg.arrival()));
    OrderProgress.ErpTerms erp = progress.erpTerms();
    route =
        erp != null
            ? erp.route()
            : order != null
                ? order.route()
                : progress.legs().stream().map(Leg::route).findFirst().orElse(null);
    PublishedOrderLookup.Proposed ours = book.proposed(progress.order());
    if (isRejected() || (order != null && published && !order.status().open())) {
      schedule = List.of();
    } else if (ours != null) {
      schedule = isFirm() ? progress.waiting(ours.quantity(), ours.arrival()) : List.of();
    } else {
      schedule = erp == null ? List.of() : progress.waiting(0, erp.depart());
    }
  }

  OrderId id() {
    return progress.order();
  }

  /** The name to use for it in an event. */
  OrderId name() {
    return new OrderId(progress.name());
  }

  Position destination() {
    return Objects.requireNonNull(route).destination();
  }

  /** Whether Replan proposed it. */
  boolean isOurs() {
    return order != null && !order.external();
  }

  /** Whether it is an order that was released or placed, so that the ERP should have it. */
  boolean isFirm() {
    return progress.erpTerms() != null
        || (order != null && (order.released() || progress.placed()));
  }

  /** Whether it is ours, and no report has shown that the ERP has it. */
  boolean isUnlinked() {
    return isOurs() && progress.reference() == null && progress.erpTerms() == null;
  }

  boolean isRejected() {
    Order.Decision decision = order == null ? null : order.decision();
    return decision != null && decision.verdict() == Fact.Verdict.REJECTED;
  }

  /** What has not left, and is still to come. */
  double waiting() {
    return QuantityArithmetic.remaining(
        schedule.stream().mapToDouble(ScheduleLine::quantity).reduce(0, QuantityArithmetic::sum),
        departing);
  }

  Figure waitingFigure() {
    return waiting() == 0 ? Figure.NONE : new Figure(waiting(), schedule.get(0).arrival());
  }

  /** Whether any of its schedule lines is due on this day. */
  boolean isDue(LocalDate day) {
    return schedule.stream().anyMatch(line -> day.equals(line.arrival()));
  }

  /** What is under way once its shipments are corrected. */
  double underWay() {
    return QuantityArithmetic.remaining(progress.underWay() + departing, arriving);
  }

  double unlistedUnderWay() {
    return total(unlistedLegs);
  }

  /** Whether its row may include goods under way, as an ERP's open quantity often does. */
  boolean rowMayIncludeLegs() {
    return row != null && !unlistedLegs.isEmpty() && row.quantity() > waiting();
  }

  /** The quantity of the whole order, if this much is still to leave. */
  double totalWith(double open) {
    // Opening an ended order again also brings back the shipments that ended with it.
    double done =
        progress.ended()
            ? Math.max(0, progress.received()) + progress.underWay()
            : progress.started();
    return QuantityArithmetic.sum(done + departing, open);
  }

  void depart(double quantity) {
    departing = QuantityArithmetic.sum(departing, quantity);
  }

  void arrive(double quantity) {
    arriving = QuantityArithmetic.sum(arriving, quantity);
  }

  static double total(List<Leg> legs) {
    return legs.stream().mapToDouble(Leg::quantity).reduce(0, QuantityArithmetic::sum);
  }
}
