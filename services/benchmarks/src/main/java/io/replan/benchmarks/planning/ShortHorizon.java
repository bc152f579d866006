package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.Figure;
import io.replan.benchmarks.Timed;
import io.replan.core.network.Network;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Solver;
import io.replan.optimizer.Optimizer;
import io.replan.simulator.run.DeskPolicy;
import io.replan.simulator.run.Run;
import io.replan.simulator.twin.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Twenty days of {@code three-echelon}: the first plan, and a revision after a late shipment. */
public final class ShortHorizon implements Benchmark {
  private static final int DAYS = 20;
  private static final double GAP = 0.001;
  private static final int TURNS = 11;
  private static final int DAYS_RUN_BEFORE = 4;
  private static final int DAYS_LATE = 3;

  @Override
  public List<Figure> run() {
    Problem first = Trials.first(Trials.example("three-echelon"), DAYS, GAP);
    Problem late = afterLateShipment(first);
    Trials.warmUp(first);
    Trials.warmUp(late);
    return List.of(
        compare("`three-echelon`, 20 days", first, 8),
        compare("The same, after one late shipment", late, 20));
  }

  /** The contenders take turns, so that a machine whose speed drifts is fair to all. */
  private static Figure compare(String work, Problem problem, int target) {
    List<Timed<Plain>> scips = new ArrayList<>();
    List<Timed<Plain>> highses = new ArrayList<>();
    List<Timed<Plan>> plans = new ArrayList<>();
    for (int turn = 0; turn < TURNS; turn++) {
      scips.add(Plain.SCIP.time(problem));
      plans.add(Trials.plan(problem));
      highses.add(Plain.HIGHS_MIP.time(problem));
    }
    Timed<Plain> scip = Timed.median(scips);
    Timed<Plan> plan = Timed.median(plans);
    double ratio = scip.cpuSeconds() / plan.cpuSeconds();
    return new Figure(
        work,
        Trials.describe(plan),
        "SCIP " + scip + "; HiGHS " + Timed.median(highses),
        String.format(Locale.ROOT, "%.1f times faster", ratio),
        target + " times faster than SCIP, gap 0.1%",
        ratio >= target && plan.result().gap() <= GAP);
  }

  /**
   * The last problem of a short simulation, with its plan published and its largest shipment late.
   */
  private static Problem afterLateShipment(Problem first) {
    Network network = first.network();
    List<Problem> solved = new ArrayList<>();
    Optimizer optimizer = new Optimizer();
    Solver noting =
        problem -> {
          solved.add(problem);
          return optimizer.solve(problem);
        };
    Run.of(
        network,
        Scenario.calm(1),
        new DeskPolicy(network, noting, first.options()),
        DAYS_RUN_BEFORE);
    Problem last = solved.get(solved.size() - 1);
    List<Snapshot.Dated> published =
        optimizer.solve(last).flows().stream()
            .filter(flow -> !network.delivers(flow.route()))
            .map(
                flow ->
                    new Snapshot.Dated(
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
