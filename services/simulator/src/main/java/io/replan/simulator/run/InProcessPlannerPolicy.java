package io.replan.simulator.run;

import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.desk.Revision;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.SolveFailedException;
import io.replan.core.plan.Solver;
import io.replan.core.replanning.EventOutcome;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.InMemoryStore;
import io.replan.core.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * Plans in this process with the service's own event handling, order book and verifier. It also
 * acts as the human planner, and approves each order that awaits approval when it is due.
 */
public final class InProcessPlannerPolicy implements PlanningPolicy {
  private final Settings settings;
  private final Solver solver;
  private final Store store = new InMemoryStore();
  private final NetworkPlanner planner;
  private long decisions;

  /**
   * Turns branch and bound off, because its result depends on how far it gets in the time limit.
   */
  public InProcessPlannerPolicy(Network network, Solver solver, PlanOptions options) {
    this.solver = solver;
    settings = network.settings();
    planner = new NetworkPlanner(store, network, Clockwork.EVENTS, options.withoutSearch());
    planner.loadMasterData(null, settings.startOf(settings.start()));
  }

  /** The current stock, orders and alerts. */
  public Books books() {
    return new Books(store);
  }

  /** Throws if an event is rejected or a solve fails, since either would invalidate the run. */
  @Override
  public List<OrderChange> revise(List<Event> events) {
    Instant now = events.get(events.size() - 1).time();
    List<OrderChange> changes = new ArrayList<>();
    for (List<Event> batch = events; !batch.isEmpty(); batch = approvals(now)) {
      batch.forEach(event -> accept(event, now));
      while (planner.due(now)) {
        planner.revise(solver, now).ifPresent(revision -> changes.addAll(ordersOf(revision)));
      }
    }
    return changes;
  }

  private void accept(Event event, Instant now) {
    if (planner.accept(event, now) instanceof EventOutcome.Refused refused) {
      throw new IllegalStateException(event.fact() + " was refused: " + refused.reason());
    }
  }

  private static List<OrderChange> ordersOf(Revision revision) {
    if (revision.summary().figures() == null) {
      throw new SolveFailedException(
          "No plan was found on %s: %s"
              .formatted(revision.summary().today(), revision.summary().failure()));
    }
    return revision.orders();
  }

  /** Approval events for the orders that are due, followed by a tick. Empty if none is due. */
  private List<Event> approvals(Instant now) {
    LocalDate next = settings.periodStart(settings.dayOf(now)).plusDays(settings.periodDays());
    List<Event> events = new ArrayList<>();
    for (Order order : books().orders()) {
      if (order.status() == Order.Status.AWAITING_APPROVAL && order.depart().isBefore(next)) {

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
