package io.replan.simulator.run;

import static java.util.stream.Collectors.joining;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.desk.ClockMode;
import io.replan.core.desk.EventOutcome;
import io.replan.core.desk.NetworkPlanner;
import io.replan.core.desk.Revision;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Solver;
import io.replan.core.store.InMemoryStore;
import io.replan.core.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * Plans as the service does, with its status rules, order book and verifier. It stands in for the
 * planner too, and approves each order that waits for approval when it falls due.
 */
public final class InProcessPlannerPolicy implements PlanningPolicy {
  private final Settings settings;
  private final Solver solver;
  private final Store store = new InMemoryStore();
  private final NetworkPlanner desk;
  private long decisions;

  /** Branch and bound is left out, so that a run does not depend on the machine's speed. */
  public InProcessPlannerPolicy(Network network, Solver solver, PlanOptions options) {
    this.solver = solver;
    settings = network.settings();
    desk = new NetworkPlanner(store, network, ClockMode.EVENTS, options.withoutSearch());
    desk.loadMasterData(null, settings.startOf(settings.start()));
  }

  /** The status, orders and alerts as they stand. */
  public Books books() {
    return new Books(store);
  }

  /** Throws if an event is refused or a solve fails, since either would falsify the run. */
  @Override
  public List<OrderChange> revise(List<Event> events) {
    Instant now = events.get(events.size() - 1).time();
    List<OrderChange> changes = new ArrayList<>();
    for (List<Event> news = events; !news.isEmpty(); news = approvals(now)) {
      news.forEach(event -> accept(event, now));
      while (desk.due(now)) {
        desk.revise(solver, now).ifPresent(revision -> changes.addAll(ordersOf(revision)));
      }
    }
    return changes;
  }

  private void accept(Event event, Instant now) {
    if (desk.accept(event, now) instanceof EventOutcome.Refused refused) {
      throw new IllegalStateException(event.fact() + " was refused: " + refused.reason());
    }
  }

  private static List<OrderChange> ordersOf(Revision revision) {
    if (revision.summary().figures() == null) {
      throw new IllegalStateException(
          "No plan was found on %s. %s"
              .formatted(
                  revision.summary().today(),
                  revision.alerts().stream()
                      .filter(alert -> alert.kind() == Alert.Kind.SOLVER_FAILED)
                      .map(Alert::message)
                      .collect(joining(" "))));
    }
    return revision.orders();
  }

  /** The approvals that are due, and a tick; or nothing. */
  private List<Event> approvals(Instant now) {
    if (Double.isInfinite(settings.approveAbove())) {
      return List.of();
    }
    LocalDate next = settings.periodStart(settings.dayOf(now)).plusDays(settings.periodDays());
    List<Event> events = new ArrayList<>();
    for (Order order : books().orders()) {
      if (order.status() == Order.Status.AWAITING_APPROVAL
          && order.decision() == null
          && order.depart().isBefore(next)) {
        Fact approval =
            new Fact.Decided(Fact.Verdict.APPROVED, order.id(), "simulator", null, null);
        events.add(event(approval, now));
      }
    }
    if (!events.isEmpty()) {
      events.add(event(new Fact.Tick(), now));
    }
    return events;
  }

  private Event event(Fact fact, Instant now) {
    decisions++;
    return new Event("planner-" + decisions, now, fact);
  }
}
