package io.replan.core.orders;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.Cause;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.status.DemandLedger;
import io.replan.core.status.NetworkState;
import io.replan.core.supply.OrderProgress;
import io.replan.core.supply.SupplyStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Brings published orders up to date with planners' decisions and with what events report. */
final class OrderTracker {
  private final Network network;
  private final Settings settings;
  private final SupplyStatus supply;
  private final Set<OrderId> changed;
  private final LocalDate today;
  private final LocalDate periodStart;
  private final Map<OrderId, List<PendingDecisions.PendingDecision>> decisions;
  private final DecisionRules rules;
  private final Map<Route, Double> directSales = new HashMap<>();

  OrderTracker(
      Network network,
      NetworkState state,
      Map<OrderId, List<PendingDecisions.PendingDecision>> decisions,
      LocalDate today) {
    this.network = network;
    this.today = today;
    settings = network.settings();
    supply = state.supply().status();
    changed = new LinkedHashSet<>(supply.changed());
    periodStart = settings.periodStart(today);
    this.decisions = decisions;
    rules = new DecisionRules(network, today);
    for (DemandLedger.DirectSale sale : state.demand().directSales()) {
      Position market = sale.market();
      directSales.put(new Route(sale.from(), market.site(), market.item(), ""), sale.quantity());
    }
  }

  /** The book's current orders, the ended ones that have new reports, and the ERP's new orders. */
  List<TrackedOrder> track(OrderBook book) {
    Map<OrderId, OrderBookEntry> entries = new LinkedHashMap<>();
    book.current().forEach(entry -> entries.put(entry.order().id(), entry));
    changed.forEach(
        id ->
            entries.computeIfAbsent(
                id,
                absent -> {
                  OrderBookEntry past = book.entry(id);
                  return past != null ? past : adopt(supply.progress(id));
                }));
    return entries.values().stream()
        .map(entry -> entry.order().status().open() ? trackOpen(entry) : trackEnded(entry))
        .toList();
  }

  /** The entry for an order that the ERP has and the book does not. Null for other supply. */
  private @Nullable OrderBookEntry adopt(OrderProgress progress) {
    OrderProgress.ErpTerms erp = progress.erpTerms();
    double quantity = progress.agreed(0);
    if (erp == null || quantity == 0) {
      return null;
    }
    LocalDate arrival = requireNonNullElse(progress.due(), erp.depart());
    var terms = new Order.Terms(erp.route(), quantity, erp.depart(), arrival);
    var order =
        new Order(
            progress.order(),
            0,
            Order.Status.CONFIRMED,
            Order.Type.of(erp.route(), network),
            terms,
            OrderValuation.of(erp.route(), quantity, network),
            false,
            null,
            "Ordered in the ERP",
            progress.reference(),
            Cause.of(Cause.Kind.REPORTED, progress.order(), "Ordered in the ERP"));
    return new OrderBookEntry(order, arrival, Instant.EPOCH, null);
  }

  private TrackedOrder trackOpen(OrderBookEntry entry) {
    Order published = entry.order();
    Order decided = rules.apply(published, decisions.getOrDefault(published.id(), List.of()));
    TrackedOrder firm = withProgress(entry, rules.revalue(decided));
    OrderProgress progress = firm.progress();
    Order order = firm.order();
    boolean delivery = order.type() == Order.Type.DELIVERY && !order.external();
    double served =
        order.type() == Order.Type.DELIVERY && progress.started() == 0 ? takeDirectSales(order) : 0;
    if (served > 0) {
      Order closed =
          order
              .withTerms(order.terms().withQuantity(served))
              .withStatus(Order.Status.CLOSED)
              .withReason("Served");
      return new TrackedOrder(
          published, closed, firm.asked(), firm.promised(), progress, List.of(), true);
    }
    if (settings.release() == Settings.Release.APPROVE
        && !order.released()
        && !order.heldByPlanner()
        && !order.was(Fact.Verdict.REJECTED)
        && !progress.placed()) {
      order = order.withStatus(Order.Status.AWAITING_APPROVAL);
    }
    // A confirmation is not enough to make a delivery or an unapproved order firm.
    boolean tentative = delivery || order.status() == Order.Status.AWAITING_APPROVAL;
    if (firm.waiting().isEmpty()
        || (tentative ? progress.placed() : progress.acknowledged() || order.released())) {
      return firm.withOrder(OrderStatusRules.apply(firm));
    }
    // The firm window must not take over an order that has just lost its approval.
    boolean freed =
        order.was(Fact.Verdict.UNPINNED) && !Objects.equals(order.decision(), published.decision());
    if (freed || !isHeld(order)) {
      return new TrackedOrder(
          published, order, firm.asked(), firm.promised(), progress, firm.waiting(), false);
    }
    if (!order.released() && order.depart().isBefore(periodStart)) {
      order = order.withTerms(order.terms().leaving(today));
    }
    return new TrackedOrder(
        published,
        order,
        firm.asked(),
        order.arrive(),
        progress,
        progress.waiting(firm.asked(), order.arrive()),
        true);
  }

  /**
   * An order that has ended opens again if a reversal or a late report says that more is to come.
   */
  private TrackedOrder trackEnded(OrderBookEntry entry) {
    Order published = entry.order();
    OrderProgress progress = supply.progress(published.id());
    var unchanged =
        new TrackedOrder(
            published, published, entry.asked(), entry.promised(), progress, List.of(), true);
    boolean inForce = published.released() || published.external();
    boolean withdrawn =
        published.type() == Order.Type.DELIVERY || published.was(Fact.Verdict.REJECTED);
    if (!changed.contains(published.id())
        || (withdrawn
            ? progress.started() == 0
            : !inForce && !progress.placed() && published.status() == Order.Status.CANCELLED)) {
      return unchanged;
    }
    Order open =
        published
            .withTerms(published.terms().withQuantity(entry.asked()))
            .withStatus(Order.Status.RELEASED)
            .release();
    TrackedOrder tracked = withProgress(entry, open);
    Order order = OrderStatusRules.apply(tracked);
    if (order.status().open()) {
      double toCome =
          progress.underWay()
              + tracked.waiting().stream().mapToDouble(OrderProgress.ScheduleLine::quantity).sum();
      return tracked.withOrder(
          order.withReason(
              "Open again: reports leave %s still to come"
                  .formatted(MessageFormats.quantity(toCome))));
    }
    boolean same =
        order.status() == published.status()
            && (order.status() == Order.Status.CANCELLED
                || order.quantity() == published.quantity());
    return same ? unchanged : tracked.withOrder(order);
  }

  /** The order as firm, with what the ERP has said of its number and route. */
  private TrackedOrder withProgress(OrderBookEntry entry, Order decided) {
    Order published = entry.order();
    OrderProgress progress = supply.progress(published.id());
    boolean ended = !published.status().open();
    double asked =
        ended || decided.quantity() == published.quantity() ? entry.asked() : decided.quantity();
    LocalDate promised =
        decided.arrive().equals(published.arrive()) ? entry.promised() : decided.arrive();
    Order order = decided.external() ? decided : decided.withReference(progress.reference());
    OrderProgress.ErpTerms erp = progress.erpTerms();
    if (erp != null) {
      Route route = order.route().parallels(erp.route()) ? order.route() : erp.route();
      var terms =
          new Order.Terms(
              route,
              order.quantity(),
              order.external() ? erp.depart() : order.depart(),
              order.arrive());
      if (!terms.equals(order.terms())) {
        order =
            order
                .withTerms(terms)
                .withValue(OrderValuation.of(route, order.quantity(), network))
                .withReason("Changed in the ERP");
      }
    }
    if (!Objects.equals(order.reference(), published.reference())
        && order.reason().equals(published.reason())) {
      order =
          order.withReason(
              order.reference() == null
                  ? published.reference() + " turned out to be another order"
                  : "The ERP knows it as " + order.reference());
    }
    return new TrackedOrder(
        published,
        order,
        asked,
        promised,
        progress,
        order.was(Fact.Verdict.REJECTED) ? List.of() : progress.waiting(asked, promised),
        true);
  }

  /** Whether a planner's decision or the firm window makes an unacknowledged order firm. */
  private boolean isHeld(Order order) {
    if (!network.has(order.route())) {
      return false;
    }
    LocalDate windowEnd =
        periodStart.plusDays((settings.firmPeriods() + 1L) * settings.periodDays());
    return order.heldByPlanner()
        || (settings.firmPeriods() > 0
            && order.status() == Order.Status.PLANNED
            && order.type() != Order.Type.DELIVERY
            && order.depart().isBefore(windowEnd));
  }

  /** Allocates direct sales on its route to a released delivery, and returns their quantity. */
  private double takeDirectSales(Order order) {
    Route route = order.route();
    Route anyMode = new Route(route.from(), route.to(), route.item(), "");
    double open = order.released() || order.external() ? directSales.getOrDefault(anyMode, 0.0) : 0;
    double served = Math.min(open, order.quantity());
    if (served > 0) {
      directSales.put(anyMode, QuantityArithmetic.remaining(open, served));
    }
    return served;
  }
}
