package io.replan.core.replanning;

import io.replan.core.alerts.Alert;
import io.replan.core.alerts.AlertBook;
import io.replan.core.alerts.AlertCondition;
import io.replan.core.alerts.AlertConditions;
import io.replan.core.alerts.ApprovalAlerts;
import io.replan.core.desk.Books;
import io.replan.core.desk.Revision;
import io.replan.core.desk.RevisionStore;
import io.replan.core.desk.SolveRequest;
import io.replan.core.events.Cause;
import io.replan.core.events.OperatingMode;
import io.replan.core.learning.Learner;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.orders.CurrentPlan;
import io.replan.core.orders.KnownDelays;
import io.replan.core.orders.OpenOrders;
import io.replan.core.orders.OrderBook;
import io.replan.core.orders.OrderChange;
import io.replan.core.orders.OrderChangeReasons;
import io.replan.core.orders.OrderReviser;
import io.replan.core.orders.PendingDecisions;
import io.replan.core.orders.ProposedOrders;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.reasons.FactChanges;
import io.replan.core.reasons.OrderChangeExplainer;
import io.replan.core.reasons.PlanBaseline;
import io.replan.core.reasons.TableChange;
import io.replan.core.status.NetworkState;
import io.replan.core.status.StockLedger;
import io.replan.core.store.SequenceCounters;
import io.replan.core.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes snapshots of the network's state and order book, and turns plans into stored revisions. */
final class RevisionBuilder {
  private static final String REVISIONS = "revisions";

  /** The order book and the facts at one moment. */
  record CurrentState(OpenOrders orders, Snapshot snapshot, Instant time) {}

  private final Network network;
  private final NetworkState state;
  private final OrderBook book;
  private final PendingDecisions decisions;
  private final KnownDelays delays;
  private final PlanBaseline baseline;
  private final Learner learner;
  private final AlertBook alerts;
  private final ApprovalAlerts approvals;
  private final RevisionStore revisions;
  private final SequenceCounters counters;

  RevisionBuilder(Store store, Network network, NetworkState state, Learner learner) {
    this.learner = learner;
    this.network = network;
    this.state = state;
    book = new OrderBook(store);
    decisions = new PendingDecisions(store);
    delays = new KnownDelays(store);
    baseline = new PlanBaseline(store);
    alerts = new AlertBook(store);
    approvals = new ApprovalAlerts(store, state);
    revisions = new RevisionStore(store);
    counters = new SequenceCounters(store);
  }

  CurrentState currentState(Instant now) {
    Settings settings = network.settings();
    LocalDate today = begun(now) ? settings.dayOf(now) : settings.start();
    LocalDate periodStart = settings.periodStart(today);
    state.supply().settle(now);
    OpenOrders orders = new OpenOrders(book, decisions, delays, state, network, today);
    Snapshot snapshot =
        new Snapshot(
            today,
            balances(StockLedger.Balance::quantity),
            orders.inbound(),
            orders.commitments(),
            state.demand().on(today, network),
            state.disruptions().uncleared().stream()
                .filter(d -> !d.overBefore(periodStart) && network.has(d.site()))
                .toList(),
            counters.last("orders") > 0 || revisions.plan(0).isPresent() ? orders.movable() : null,
            orders.blockedRoutes(),
            learner.estimates());
    return new CurrentState(orders, snapshot, now);
  }

  List<Snapshot.OnHand> corrections() {
    return balances(StockLedger.Balance::corrected);
  }

  /** The last published plan, carried over to this problem if nothing relevant has changed. */
  Optional<PlanProjection> carriedOverPlan(Problem problem, Plan solved) {
    return revisions
        .plan(0)
        .filter(last -> !last.request().snapshot().today().isBefore(problem.horizon().start()))
        .flatMap(
            last ->
                new CurrentPlan(last.request().problem(network), last.plan())
                    .carriedOverTo(problem, solved.solveSeconds()));
  }

  /**
   * Whether supply has become overdue or has lapsed since the last plan. Only periods of several
   * days need this check: with daily periods, every new day is planned anyway.
   */
  boolean newlyOverdue(Instant now) {
    if (network.settings().periodDays() == 1) {
      return false;
    }
    LocalDate today = network.settings().dayOf(now);
    return revisions
        .plan(0)
        .map(last -> last.request().snapshot())
        .filter(last -> last.inbound().stream().anyMatch(i -> passed(i, last.today(), today)))
        .isPresent();
  }

  private boolean passed(Snapshot.Inbound supply, LocalDate before, LocalDate today) {
    Settings settings = network.settings();
    return (supply.underWay()
            && supply.arrival().isBefore(today)
            && !supply.arrival().isBefore(before))
        || Stream.of(supply.arrival(), settings.periodEnd(supply.arrival()))
            .anyMatch(due -> settings.lapsed(due, today) && !settings.lapsed(due, before));
  }

  /** Publishes a verified plan, except on its frozen routes. */
  Revision publish(
      SolveRequest request,
      PlanProjection projection,
      Problem current,
      CurrentState currentState,
      Set<Route> frozen,
      List<String> triggers) {
    Plan plan = projection.plan();
    Problem problem = projection.problem();

    List<AlertCondition> conditions = new ArrayList<>(AlertConditions.ofPlan(projection));
    conditions.addAll(stateConditions(current, currentState));
    Revision revision =
        write(
            new ProposedOrders(
                current,
                plan.flows(),
                frozen,
                new OrderChangeExplainer(projection, () -> changes(problem, currentState.orders())),
                mode(currentState)),
            currentState,
            alerts.revise(
                network.name(),
                conditions,
                EnumSet.complementOf(EnumSet.copyOf(ApprovalAlerts.KINDS))),
            triggers,
            new Revision.Figures(
                problem.options().objective(),
                problem.horizon(),
                plan.objective(),
                plan.bound(),
                plan.gap(),
                plan.solveSeconds(),
                projection.fillRate(),
                projection.statement()),
            null);
    baseline.clear();
    learner.noteForecasts(current);
    revisions.save(new Books.Solved(revision.summary().number(), request, plan));
    return revision;
  }

  /**
   * Keeps the last plan after a failed solve. Its orders are still tracked, and released where
   * capacity and stock allow.
   */
  Revision keepLastPlan(
      Problem current, CurrentState currentState, String failure, List<String> triggers) {
    List<AlertCondition> conditions = new ArrayList<>(stateConditions(current, currentState));
    conditions.add(AlertCondition.solverFailed(failure, current.snapshot().today()));
    List<Plan.Flow> flows = current.published().flows();
    return write(
        new ProposedOrders(
            current,
            flows,
            routesToHold(current),
            OrderChangeReasons.always(
                new Cause(Cause.Kind.NEED, List.of(), "The last plan stands")),
            mode(currentState)),
        currentState,
        alerts.revise(network.name(), conditions, AlertConditions.STATE_KINDS),
        triggers,
        null,
        failure);
  }

  /**
   * The routes whose orders stay untouched without a new plan: those with no room for what is due,
   * and those where following the last plan would cancel an order, because it lies beyond the
   * horizon or is so late that it shares its period with another.
   */
  private static Set<Route> routesToHold(Problem current) {
    Set<Route> held = new HashSet<>();
    Map<Route, Integer> ordersWithoutFlow = new HashMap<>();
    for (Snapshot.PlannedOrder order :
        Objects.requireNonNullElse(
            current.snapshot().published(), List.<Snapshot.PlannedOrder>of())) {
      ordersWithoutFlow.merge(order.route(), 1, Integer::sum);
    }
    for (Plan.Flow flow : current.published().flows()) {
      ordersWithoutFlow.merge(flow.route(), -1, Integer::sum);
      if (flow.period().isNow() && current.room(flow.route(), Period.NOW) < flow.quantity()) {
        held.add(flow.route());
      }
    }
    ordersWithoutFlow.values().removeIf(count -> count == 0);
    held.addAll(ordersWithoutFlow.keySet());
    return held;
  }

  /**
   * Cancels the unreleased orders of a retired network, follows the others, and clears its alerts.
   */
  Revision windDown(Problem current, CurrentState currentState, List<String> triggers) {
    revisions.removePlans();
    return write(
        new ProposedOrders(
            current,
            List.of(),
            Set.of(),
            OrderChangeReasons.always(
                new Cause(Cause.Kind.DECISION, List.of(), "The network is retired")),
            OperatingMode.RETIRED),
        currentState,
        alerts.revise(network.name(), List.of(), EnumSet.allOf(Alert.Kind.class)),
        triggers,
        null,
        null);
  }

  private List<AlertCondition> stateConditions(Problem current, CurrentState currentState) {
    return Stream.concat(
            AlertConditions.ofState(
                state, current, currentState.orders().lapsed(), currentState.time())
                .stream(),
            learner.drifts().stream().map(AlertConditions::ofDrift))
        .toList();
  }

  private OperatingMode mode(CurrentState currentState) {
    return begun(currentState.time()) ? state.operatingMode().mode() : OperatingMode.PAUSED;
  }

  private Revision write(
      ProposedOrders proposal,
      CurrentState currentState,
      List<Alert> planAlerts,
      List<String> triggers,
      Revision.@Nullable Figures figures,
      @Nullable String failure) {
    long number = counters.next(REVISIONS);
    delays.update(proposal.problem());
    List<OrderChange> changes =
        new OrderReviser(book, state, proposal, number, currentState.time())
            .revise(currentState.orders(), decisions);
    List<Alert> alertMessages = new ArrayList<>(planAlerts);
    alertMessages.addAll(
        alerts.revise(
            network.name(),
            approvals.revise(proposal, currentState.orders().unapproved()),
            ApprovalAlerts.KINDS));
    Revision.Summary summary =
        new Revision.Summary(
            number,
            currentState.time(),
            currentState.snapshot().today(),
            triggers,
            figures,
            changes.size(),
            alertMessages.size(),
            failure,
            figures == null && failure == null);
    revisions.save(summary);
    return new Revision(summary, changes, alertMessages);
  }

  /**
   * Keeps what the next plan is to be compared with, before new master data invalidates the last
   * one.
   */
  void keepBaseline(Network former, Instant now) {
    Snapshot planned = revisions.plan(0).map(last -> last.request().snapshot()).orElse(null);
    baseline.add(planned, TableChange.between(former, network, network.settings().dayOf(now)));
  }

  /** What has changed since the last plan. Empty if there is none. */
  private Optional<FactChanges> changes(Problem now, OpenOrders orders) {
    Optional<Books.Solved> last = revisions.plan(0);
    Optional<PlanBaseline.Kept> kept = baseline.get();
    return last.map(solved -> solved.request().snapshot())
        .or(() -> kept.map(each -> each.snapshot().within(network)))
        .map(snapshot -> new Problem(network, snapshot, now.options()))
        .map(
            before ->
                new FactChanges(before, now)
                    .withCorrections(revisions.corrections())
                    .withDemand(
                        state.demand().sold(before.horizon().start(), now.horizon().start()),
                        last.map(solved -> solved.plan().sales()).orElse(List.of()))
                    .withSupply(orders.review(state.supply().status()))
                    .withTables(kept.map(PlanBaseline.Kept::changes).orElse(List.of())));
  }

  private boolean begun(Instant now) {
    return !network.settings().dayOf(now).isBefore(network.settings().start());
  }

  private List<Snapshot.OnHand> balances(ToDoubleFunction<StockLedger.Balance> figure) {
    return state.stock().balances().stream()
        .filter(balance -> figure.applyAsDouble(balance) != 0 && network.has(balance.position()))
        .map(balance -> new Snapshot.OnHand(balance.position(), figure.applyAsDouble(balance)))
        .toList();
  }
}
