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
      NetworkState status,
      List<PendingDecisions.PendingDecision> pending,
      LocalDate today) {
    this.network = network;
    this.today = today;
    settings = network.settings();
    shipments = status.shipments();
    periodStart = settings.periodStart(today);
    pending.forEach(ruling -> decisions.put(ruling.order(), ruling));
    for (DemandLedger.DirectSale handover : status.demand().directSales()) {
      Position market = handover.market();
      directSales.put(
          new Route(handover.from(), market.site(), market.item(), ""), handover.quantity());
    }
  }

  TrackedOrder track(OrderBookEntry entry) {
    Order published = entry.order();
    PendingDecisions.PendingDecision ruling =
        published.status().open() ? decisions.get(published.id()) : null;
    Order order = ruling == null ? published : decide(published, ruling);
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
    double served = delivery && progress.started() == 0 ? takeServed(order) : 0;
    if (served > 0) {
      Order closed =
          order
              .withTerms(order.terms().withQuantity(served))
              .withStatus(Order.Status.CLOSED)
              .withReason("Served");
      return new TrackedOrder(published, closed, promised, progress, 0, true);
    }
    // Only goods that have moved settle a delivery, or an order that a planner has yet to approve.
    boolean tentative = delivery || order.status() == Order.Status.AWAITING_APPROVAL;
    if (waiting == 0 || (tentative ? progress.started() > 0 : progress.acknowledged())) {
      return new TrackedOrder(published, follow(firm), promised, progress, waiting, true);
    }
    if (order.released() && !delivery) {
      return firm;
    }
    if (!held(order)) {
      return new TrackedOrder(published, order, promised, progress, waiting, false);
    }
    if (!order.released() && order.depart().isBefore(periodStart)) {
      order = order.withTerms(order.terms().leaving(today));
    }
    return new TrackedOrder(published, order, order.arrive(), progress, waiting, true);
  }

  /** Whether a decision or the firm window holds an order that nobody has acted on. */
  private boolean held(Order order) {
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

  private Order decide(Order order, PendingDecisions.PendingDecision ruling) {
    boolean exact =
        order.exact()
            || ruling.verdict() == Fact.Verdict.PINNED
            || ruling.quantity() != null
            || ruling.depart() != null;
    Order decided =
        order
            .withDecision(
                new Order.Decision(ruling.verdict(), ruling.by(), ruling.stamp().time(), exact))
            .withReason(
                switch (ruling.verdict()) {
                      case APPROVED -> "Approved by ";
                      case REJECTED -> "Rejected by ";
                      case PINNED -> "Pinned by ";
                    }
                    + ruling.by());
    if (ruling.verdict() == Fact.Verdict.REJECTED) {
      return decided;
    }
    Order.Terms terms = order.terms();
    Double quantity = ruling.quantity();
    LocalDate depart = ruling.depart();
    terms = quantity == null ? terms : terms.withQuantity(quantity);
    terms = depart == null ? terms : terms.leaving(depart.isBefore(today) ? today : depart);
    boolean waited = order.status() == Order.Status.AWAITING_APPROVAL;
    return decided.withTerms(terms).withStatus(waited ? Order.Status.PLANNED : order.status());
  }

  /** What was served to a released delivery's customer from its origin. */
  private double takeServed(Order order) {
    Route route = order.route();
    Route anyMode = new Route(route.from(), route.to(), route.item(), "");
    double open = order.released() ? directSales.getOrDefault(anyMode, 0.0) : 0;
    double served = Math.min(open, order.quantity());
    if (served > 0) {
      directSales.put(anyMode, QuantityArithmetic.remaining(open, served));
    }
    return served;
  }

  private static Order follow(TrackedOrder standing) {
    Order order = standing.order();
    OrderProgress progress = standing.progress();
    boolean rejected = order.was(Fact.Verdict.REJECTED);
    if (standing.waiting() == 0 && progress.legs().isEmpty()) {
      return progress.received() > 0
          ? close(order, progress.received())
          : order
              .withStatus(Order.Status.CANCELLED)
              .withReason(rejected ? order.reason() : "It was reported that it will not come");
    }
    LocalDate arrive =
        Stream.concat(
                progress.legs().stream().map(OrderProgress.Leg::arrival),
                standing.waiting() > 0 ? Stream.of(standing.due()) : Stream.empty())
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
    String news = after.status() == Order.Status.IN_TRANSIT ? "Under way" : "Acknowledged";
    if (after.quantity() != before.quantity()) {
      news +=
          " for "
              + MessageFormats.quantity(after.quantity())
              + " in place of "
              + MessageFormats.quantity(before.quantity());
    }
    long slip = ChronoUnit.DAYS.between(before.arrive(), after.arrive());
    return slip == 0
        ? news
        : news
            + "; expected "
            + MessageFormats.days((double) Math.abs(slip))
            + (slip > 0 ? " later" : " earlier");
  }
}
