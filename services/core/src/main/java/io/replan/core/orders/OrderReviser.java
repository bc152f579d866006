package io.replan.core.orders;

import io.replan.core.events.OperatingMode;
import io.replan.core.network.Network;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import io.replan.core.status.NetworkState;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reconciles the order book with a proposal, producing at most one message for each order. */
public final class OrderReviser {
  private final OrderBook book;
  private final NetworkState state;
  private final ProposedOrders proposal;
  private final Problem problem;
  private final Network network;
  private final DecisionRules rules;
  private final OutlierDetector outliers;
  private final long revision;
  private final Instant time;
  private final List<OrderChange> changes = new ArrayList<>();

  public OrderReviser(
      OrderBook book, NetworkState state, ProposedOrders proposal, long revision, Instant time) {
    this.book = book;
    this.state = state;
    this.proposal = proposal;
    this.revision = revision;
    this.time = time;
    problem = proposal.problem();
    network = problem.network();
    rules = new DecisionRules(network, problem.snapshot().today());
    outliers = new OutlierDetector(problem);
  }

  public List<OrderChange> revise(OpenOrders open, PendingDecisions decisions) {
    Map<Route, List<TrackedOrder>> movable = new LinkedHashMap<>();
    for (TrackedOrder tracked : open.trackedOrders()) {
      if (tracked.firm()) {
        Order order = tracked.order();
        if (proposal.mode() == OperatingMode.RETIRED
            && order.status().open()
            && !order.released()
            && !tracked.progress().placed()) {
          order =
              order
                  .withStatus(Order.Status.CANCELLED)
                  .withReason(proposal.reasons().forChange(order.terms(), null));
        }
        boolean due =
            order.status().open()
                && order.status() != Order.Status.AWAITING_APPROVAL
                && isDue(problem.horizon().periodOf(order.depart()));
        publish(tracked, due ? order.release() : order, tracked.asked(), tracked.promised());
      } else {
        movable.computeIfAbsent(tracked.order().route(), r -> new ArrayList<>()).add(tracked);
      }
    }
    Map<Route, List<Plan.Flow>> wanted = new LinkedHashMap<>();
    List<Plan.Flow> toRelease = new ArrayList<>();
    for (Plan.Flow flow : CustomerDeliveryFilter.publishable(proposal.flows(), problem)) {
      Route route = flow.route();
      wanted.computeIfAbsent(route, r -> new ArrayList<>()).add(flow);
      if (isDue(flow.period())
          && !network.delivers(route)
          && !proposal.frozen().contains(route)
          && !needsApproval(terms(flow, flow.quantity(), null, true), open)) {
        toRelease.add(flow);
      }
    }
    Map<Route, Double> releases = ReleaseAllocator.of(toRelease, problem);
    Set<Route> routes = new LinkedHashSet<>(wanted.keySet());
    routes.addAll(movable.keySet());
    routes.removeAll(proposal.frozen());
    // Frozen orders keep their terms, but a decision on one must not be lost.
    for (TrackedOrder tracked : open.trackedOrders()) {
      Order order = tracked.order();
      if (!tracked.firm()
          && proposal.frozen().contains(order.route())
          && !Objects.equals(order.decision(), tracked.published().decision())) {
        publish(tracked, order, order.quantity(), order.arrive());
      }
    }
    for (Route route : routes) {
      List<TrackedOrder> orders = movable.getOrDefault(route, List.of());
      List<OrderFlowMatch> matches =
          OrderFlowMatch.of(orders, wanted.getOrDefault(route, List.of()), problem.horizon());
      RouteNetChange netChange = RouteNetChange.of(matches);
      for (OrderFlowMatch match : matches) {
        apply(match, releases.get(route), netChange, open);
      }
    }
    decisions.markPublished(open.routeBlocks());
    state.demand().clearDirectSales();
    state.supply().status().markPublished();
    return changes;
  }

  private void apply(
      OrderFlowMatch match,
      @Nullable Double releasable,
      RouteNetChange netChange,
      OpenOrders open) {
    TrackedOrder tracked = match.order();
    Plan.Flow flow = match.flow();
    if (flow == null) {
      Order order = Objects.requireNonNull(tracked).order();
      OrderChangeReasons.Reason reason =
          netChange.explain(proposal.reasons().forChange(order.terms(), null), match);
      publish(
          tracked,
          order.withStatus(Order.Status.CANCELLED).withReason(reason),
          order.quantity(),
          order.arrive());
      return;
    }
    Route route = flow.route();
    boolean release =
        isDue(flow.period())
            && (network.delivers(route)
                ? !needsApproval(terms(flow, flow.quantity(), null, true), open)
                : releasable != null);
    double quantity = release && releasable != null ? releasable : flow.quantity();
    Order.Terms terms = terms(flow, quantity, tracked, release);
    Order.Terms former = tracked == null ? null : tracked.order().terms();
    Order order = tracked == null ? create(terms) : tracked.order().withTerms(terms);
    boolean releasedNow = release && !order.released();
    if (former != null
        && (releasedNow
            ? former.quantity() == terms.quantity() && former.arrive().equals(terms.arrive())
            : former.equals(terms))) {
      order = releasedNow ? order.withReason(proposal.reasons().forRelease(terms)) : order;
    } else {
      order =
          order.withReason(netChange.explain(proposal.reasons().forChange(former, terms), match));
    }
    if (!order.released()) {
      order =
          order.withStatus(
              !release && needsApproval(terms, open)
                  ? Order.Status.AWAITING_APPROVAL
                  : Order.Status.PLANNED);
    }

    publish(tracked, release ? order.release() : order, terms.quantity(), terms.arrive());
  }

  /** Within its period an order keeps its day, unless it is released after that day. */
  private Order.Terms terms(
      Plan.Flow flow, double quantity, @Nullable TrackedOrder tracked, boolean release) {
    Horizon horizon = problem.horizon();
    LocalDate depart = later(horizon.startOf(flow.period()), problem.snapshot().today());
    if (tracked != null) {
      Order order = tracked.order();
      if (horizon.periodOf(order.depart()).equals(flow.period())
          && (order.released() || !release)) {
        depart = order.depart();
      }
    }
    LocalDate arrive = horizon.startOf(problem.arrival(flow.route(), flow.period()));
    return new Order.Terms(
        flow.route(), QuantityArithmetic.round(quantity), depart, later(arrive, depart));
  }

  private Order create(Order.Terms terms) {
    Order.Type type = Order.Type.of(terms.route(), network);
    return new Order(
        book.newId(network.name(), type, state.supply()::knows),
        0,
        Order.Status.PLANNED,
        type,
        terms,
        OrderValuation.of(terms.route(), terms.quantity(), network),
        false,
        null,
        "");
  }

  private void publish(
      @Nullable TrackedOrder tracked, Order order, double asked, LocalDate promised) {
    Order before = tracked == null || order.version() == 0 ? null : tracked.published();
    if (order.equals(before) || (before == null && order.status() == Order.Status.CANCELLED)) {
      return;
    }
    // An order that the ERP already has, or whose goods have left, gets no release: it would order
    // them again.
    boolean placed = tracked != null && tracked.progress().placed();
    OrderChange.Action action;
    if (!order.status().open()) {
      action =
          order.status() == Order.Status.CLOSED
              ? OrderChange.Action.CLOSE
              : OrderChange.Action.CANCEL;
    } else if (order.released() && !placed && (before == null || !before.released())) {
      action = OrderChange.Action.RELEASE;
    } else {
      action = before == null ? OrderChange.Action.NEW : OrderChange.Action.CHANGE;
    }
    Order.Terms former =
        before == null || before.terms().equals(order.terms()) ? null : before.terms();
    OrderChange change = new OrderChange(action, order.nextVersion(), former);
    book.record(new OrderBook.Published(revision, time, change), asked, promised);
    changes.add(change);
  }

  private boolean isDue(Period period) {
    return proposal.mode() == OperatingMode.RUNNING && period.index() <= 0;
  }

  private boolean needsApproval(Order.Terms terms, OpenOrders open) {
    return rules.needsApproval(terms.route(), terms.quantity())
        || outliers.isOutlier(terms)
        || open.routeBlocks().stream()
            .anyMatch(block -> block.isEvadedBy(terms, network.settings()));
  }

  private static LocalDate later(LocalDate a, LocalDate b) {
    return a.isAfter(b) ? a : b;
  }
}
