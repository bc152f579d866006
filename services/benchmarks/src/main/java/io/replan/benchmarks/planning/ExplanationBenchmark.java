package io.replan.benchmarks.planning;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.TimedResult;
import io.replan.core.alerts.AlertConditions;
import io.replan.core.network.Network;
import io.replan.core.orders.Order;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Solver;
import io.replan.core.reasons.FactChanges;
import io.replan.core.reasons.OrderChangeExplainer;
import io.replan.optimizer.Optimizer;
import io.replan.simulator.run.InProcessPlannerPolicy;
import io.replan.simulator.run.SimulationRun;
import io.replan.simulator.twin.SimulationScenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Times the reasons and alerts of simulated revisions against their solves. */
public final class ExplanationBenchmark implements Benchmark {
  private static final double MAX_SHARE = 0.2;
  private static final int PERIODS = 8;
  private static final double OUTAGE = 0.2;
  private static final int ROUNDS = 3;

  @Override
  public List<BenchmarkResult> run() {
    return List.of(measure("three-echelon"), measure("kitchen-supplies"), measure("two-dc"));
  }

  /** The run has an outage, so that there are shortages to explain. */
  private static BenchmarkResult measure(String name) {
    Network network = BenchmarkProblems.example(name);
    List<TimedResult<PlanProjection>> solves = new ArrayList<>();
    var optimizer = new Optimizer();
    Solver recording =
        problem -> {
          TimedResult<Plan> plan = TimedResult.of(() -> optimizer.solve(problem));
          solves.add(
              new TimedResult<>(
                  new PlanProjection(problem, plan.result()), plan.seconds(), plan.cpuSeconds()));
          return plan.result();
        };
    SimulationRun.of(
        network,
        SimulationScenario.undisrupted(1).withOutage(OUTAGE),
        new InProcessPlannerPolicy(network, recording, PlanOptions.of(network).withHorizon(10)),
        PERIODS);
    List<PlanProjection> plans = solves.stream().map(TimedResult::result).toList();
    double solving = solves.stream().skip(1).mapToDouble(TimedResult::cpuSeconds).sum();
    TimedResult<Integer> explaining =
        TimedResult.median(
            IntStream.range(0, ROUNDS)
                .mapToObj(
                    round ->
                        TimedResult.of(
                            () ->
                                IntStream.range(1, plans.size())
                                    .map(i -> explain(plans.get(i - 1), plans.get(i)))
                                    .sum()))
                .toList());
    double share = explaining.cpuSeconds() / solving;
    return new BenchmarkResult(
        "`%s`: %d revisions, %d reasons and alerts"
            .formatted(name, plans.size() - 1, explaining.result()),
        explaining.toString(),
        String.format(Locale.ROOT, "Solving: CPU %.2f s", solving),
        String.format(Locale.ROOT, "%.2f of the time", share),
        "At most " + MAX_SHARE,
        share <= MAX_SHARE);
  }

  /** Gives every order of the plan a reason, which is more than a revision needs. */
  private static int explain(PlanProjection last, PlanProjection plan) {
    Problem problem = plan.problem();
    var explainer =
        new OrderChangeExplainer(
            plan,
            () ->
                Optional.of(
                    new FactChanges(last.problem(), problem)
                        .withDemand(Map.of(), last.plan().sales())));
    int count = AlertConditions.ofPlan(plan).size();
    for (Plan.Flow flow : plan.plan().flows()) {
      Horizon horizon = problem.horizon();
      explainer.forChange(
          null,
          new Order.Terms(
              flow.route(),
              flow.quantity(),
              horizon.startOf(flow.period()),
              horizon.startOf(problem.arrival(flow.route(), flow.period()))));
      count++;
    }
    return count;
  }
}
