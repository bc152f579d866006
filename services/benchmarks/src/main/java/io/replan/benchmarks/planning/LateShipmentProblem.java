package io.replan.benchmarks.planning;

import io.replan.core.network.Network;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Solver;
import io.replan.optimizer.Optimizer;
import io.replan.simulator.run.InProcessPlannerPolicy;
import io.replan.simulator.run.SimulationRun;
import io.replan.simulator.twin.SimulationScenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Builds a revision in which the only change is that the largest shipment is late. */
final class LateShipmentProblem {
  private static final int DAYS_LATE = 3;

  private LateShipmentProblem() {}

  /** Simulates some days from the first problem on, and publishes the plan of the last. */
  static Problem after(Problem first, int seed, int days) {
    Network network = first.network();
    List<Problem> solved = new ArrayList<>();
    Optimizer optimizer = new Optimizer();
    Solver recording =
        problem -> {
          solved.add(problem);
          return optimizer.solve(problem);
        };
    SimulationRun.of(
        network,
        SimulationScenario.undisrupted(seed),
        new InProcessPlannerPolicy(network, recording, first.options()),
        days);
    Problem last = solved.get(solved.size() - 1);
    List<Snapshot.PlannedOrder> published =
        optimizer.solve(last).flows().stream()
            .filter(flow -> !network.delivers(flow.route()))
            .map(
                flow ->
                    new Snapshot.PlannedOrder(
                        flow.route(), last.horizon().startOf(flow.period()), flow.quantity()))
            .toList();
    Snapshot was = last.snapshot();
    List<Snapshot.Inbound> inbound = new ArrayList<>(was.inbound());
    Snapshot.Inbound largest =
        Collections.max(inbound, Comparator.comparingDouble(Snapshot.Inbound::quantity));
    inbound.set(
        inbound.indexOf(largest),
        new Snapshot.Inbound(
            largest.id(),
            largest.route(),
            largest.quantity(),
            largest.promised(),
            largest.arrival().plusDays(DAYS_LATE),
            largest.depart(),
            largest.underWay()));
    return new Problem(
        network,
        new Snapshot(
            was.today(),
            was.stocks(),
            inbound,
            was.commitments(),
            was.demand(),
            was.disruptions(),
            published,
            was.barred()),
        first.options());
  }
}
