package io.replan.cli.plan;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.desk.Revision;
import io.replan.core.network.Network;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.SolveFailedException;
import io.replan.core.plan.Solver;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.InMemoryStore;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** The revision that the service would publish first, on the network's first day. */
record InitialPlan(
    Network network,
    Revision.Figures figures,
    List<OrderChange> changes,
    List<Alert> alerts,
    PlanProjection projection) {

  static InitialPlan of(Network network, PlanOptions options, Solver solver) {
    var store = new InMemoryStore();
    var planner = new NetworkPlanner(store, network, Clockwork.EVENTS, options);
    Instant start = network.settings().startOf(network.settings().start());
    planner.loadMasterData(null, start);
    Revision revision = planner.revise(solver, start).orElseThrow();
    Revision.Figures figures = revision.summary().figures();
    if (figures == null) {
      throw new SolveFailedException("There is no plan: " + revision.summary().failure());
    }
    var books = new Books(store);
    Books.Solved solved = books.latest().orElseThrow();
    return new InitialPlan(
        network,
        figures,
        revision.orders(),
        books.alerts(),
        new PlanProjection(solved.request().problem(network), solved.plan()));
  }

  /** The orders by date of departure. */
  List<Order> orders() {
    return changes.stream()
        .map(OrderChange::order)
        .sorted(Comparator.comparing(Order::depart))
        .toList();
  }
}
