package io.replan.core.orders;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.status.DemandLedger;
import io.replan.core.status.NetworkState;
import io.replan.core.status.OrderProgress;
import io.replan.core.status.QuantityArithmetic;
import io.replan.core.status.ShipmentLedger;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Brings published orders up to date with planners' decisions and with what events report. */
final class OrderTracker {
  private final Network network;
  private final Settings settings;
  private final ShipmentLedger shipments;
  private final LocalDate today;
  private final LocalDate periodStart;
  private final Map<OrderId, PendingDecisions.PendingDecision> decisions = new HashMap<>();
  private final Map<Route, Double> directSales = new HashMap<>();

  OrderTracker(
      Network network,
      NetworkState state,
      List<PendingDecisions.PendingDecision> pending,
      LocalDate today) {
    this.network = network;
    this.today = today;
    settings = network.settings();
    shipments = state.shipments();
    periodStart = settings.periodStart(today);
    pending.forEach(decision -> decisions.put(decision.order(), decision));
    for (DemandLedger.DirectSale sale : state.demand().directSales()) {
      Position market = sale.market();
      directSales.put(new Route(sale.from(), market.site(), market.item(), ""), sale.quantity());
    }
  }

  TrackedOrder track(OrderBookEntry entry) {
    Order published = entry.order();
    PendingDecisions.PendingDecision decision =
        published.status().open() ? decisions.get(published.id()) : null;
    Order order = decision == null ? published : applyDecision(published, decision);
    LocalDate promised =
        order.arrive().equals(published.arrive()) ? entry.promised() : order.arrive();
    OrderProgress progress = shipments.progress(order.id(), order.quantity());
    double waiting =
        order.status().open() && !order.was(Fact.Verdict.REJECTED) ? progress.waiting() : 0;
    TrackedOrder firm = new TrackedOrder(published, order, promised, progress, waiting, true);
    if (!order.status().open()) {
      return firm;
    }
    boolean delivery = order.type() == Order.Type.DELIVERY;
    double served = delivery && progress.started() == 0 ? takeDirectSales(order) : 0;
    if (served > 0) {
      Order closed =
          order
              .withTerms(order.terms().withQuantity(served))
              .withStatus(Order.Status.CLOSED)
              .withReason("Served");
      return new TrackedOrder(published, closed, promised, progress, 0, true);
    }
    // A confirmation is not enough to make a delivery or an unapproved order firm: goods must have
    // moved.
    boolean tentative = delivery || order.status() == Order.Status.AWAITING_APPROVAL;
    if (waiting == 0 || (tentative ? progress.started() > 0 : progress.acknowledged())) {
      return new TrackedOrder(published, applyProgress(firm), promised, progress, waiting, true);
    }
    if (order.released() && !delivery) {
      return firm;
    }
    if (!isHeld(order)) {
      return new TrackedOrder(published, order, promised, progress, waiting, false);
    }
    if (!order.released() && order.depart().isBefore(periodStart)) {
      order = order.withTerms(order.terms().leaving(today));
    }
    return new TrackedOrder(published, order, order.arrive(), progress, waiting, true);
  }

  /** Whether a planner's decision or the firm window makes an unacknowledged order firm. */
  private boolean isHeld(Order order) {
    if (!network.has(order.route())) {
      return false;
    }
    LocalDate windowEnd =
        periodStart.plusDays((settings.firmPeriods() + 1L) * settings.periodDays());
    return order.decision() != null
        || (settings.firmPeriods() > 0
            && order.status() == Order.Status.PLANNED
            && order.type() != Order.Type.DELIVERY
            && order.depart().isBefore(windowEnd));
  }

  private Order applyDecision(Order order, PendingDecisions.PendingDecision decision) {
    boolean exact =
        order.exact()
            || decision.verdict() == Fact.Verdict.PINNED
            || decision.quantity() != null
            || decision.depart() != null;
    Order decided =
        order
            .withDecision(
                new Order.Decision(
                    decision.verdict(), decision.by(), decision.stamp().time(), exact))
            .withReason(
                switch (decision.verdict()) {
                      case APPROVED -> "Approved by ";
                      case REJECTED -> "Rejected by ";
                      case PINNED -> "Pinned by ";
                    }
                    + decision.by());
    if (decision.verdict() == Fact.Verdict.REJECTED) {
      return decided;
    }
    Order.Terms terms = order.terms();
    Double quantity = decision.quantity();
    LocalDate depart = decision.depart();
    terms = quantity == null ? terms : terms.withQuantity(quantity);
    terms = depart == null ? terms : terms.leaving(depart.isBefore(today) ? today : depart);
    boolean awaitedApproval = order.status() == Order.Status.AWAITING_APPROVAL;
    return decided
        .withTerms(terms)
        .withStatus(awaitedApproval ? Order.Status.PLANNED : order.status());
  }

  /** Allocates direct sales on its route to a released delivery, and returns their quantity. */
  private double takeDirectSales(Order order) {
    Route route = order.route();
    Route anyMode = new Route(route.from(), route.to(), route.item(), "");
    double open = order.released() ? directSales.getOrDefault(anyMode, 0.0) : 0;
    double served = Math.min(open, order.quantity());
    if (served > 0) {
      directSales.put(anyMode, QuantityArithmetic.remaining(open, served));
    }
    return served;
  }

  private static Order applyProgress(TrackedOrder tracked) {
    Order order = tracked.order();
    OrderProgress progress = tracked.progress();
    boolean rejected = order.was(Fact.Verdict.REJECTED);
    if (tracked.waiting() == 0 && progress.legs().isEmpty()) {
      return progress.received() > 0
          ? close(order, progress.received())
          : order
              .withStatus(Order.Status.CANCELLED)
              .withReason(rejected ? order.reason() : "It was reported that it will not come");
    }
    LocalDate arrive =
        Stream.concat(
                progress.legs().stream().map(OrderProgress.Leg::arrival),
                tracked.waiting() > 0 ? Stream.of(tracked.due()) : Stream.empty())
            .max(Comparator.naturalOrder())
            .orElseThrow();
    double quantity =
        rejected ? progress.started() : Math.max(progress.agreed(), progress.started());
    Order.Status status = order.status();
    if (!progress.legs().isEmpty()) {
      status = Order.Status.IN_TRANSIT;
    } else if (progress.confirmed() || progress.started() > 0) {
      status = Order.Status.CONFIRMED;
    }
    Order followed =
        order.withTerms(order.terms().withQuantity(quantity).arriving(arrive)).withStatus(status);
    followed = progress.started() > 0 ? followed.release() : followed;
    return followed.equals(order) || rejected
        ? followed
        : followed.withReason(describeChange(order, followed));
  }

  private static Order close(Order order, double received) {
    String done = order.type() == Order.Type.PRODUCTION ? "Made" : "Received";
    return order
        .withTerms(order.terms().withQuantity(received))
        .withStatus(Order.Status.CLOSED)
        .withReason(
            received >= order.quantity()
                ? done + " in full"
                : "Closed short, at %s of %s"
                    .formatted(
                        MessageFormats.quantity(received),
                        MessageFormats.quantity(order.quantity())));
  }

  private static String describeChange(Order before, Order after) {
    String text = after.status() == Order.Status.IN_TRANSIT ? "Under way" : "Acknowledged";
    if (after.quantity() != before.quantity()) {
      text +=
          " for "
              + MessageFormats.quantity(after.quantity())
              + " in place of "
              + MessageFormats.quantity(before.quantity());
    }
    long slip = ChronoUnit.DAYS.between(before.arrive(), after.arrive());
    return slip == 0
        ? text
        : text
            + "; expected "
            + MessageFormats.days((double) Math.abs(slip))
            + (slip > 0 ? " later" : " earlier");
  }
}
