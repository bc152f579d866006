package io.replan.benchmarks.planning;

import io.replan.benchmarks.TimedResult;
import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.optimizer.Optimizer;
import io.replan.tables.NetworkReader;
import java.nio.file.Path;
import java.util.Locale;

/** Builds the problems of the planning benchmarks, and times their solves. */
final class BenchmarkProblems {
  /** Long enough never to cut a solve short, so that the figures do not depend on it. */
  private static final double AMPLE_SECONDS = 3600;

  private static final int WARM_UP_SOLVES = 40;

  private BenchmarkProblems() {}

  static Network example(String name) {
    return NetworkReader.read(Path.of("examples", name)).network();
  }

  /** A first plan under {@code accounting}, the objective of the reference values. */
  static Problem first(Network network, int horizon, double gap) {
    return first(network, Objective.ACCOUNTING, horizon, gap);
  }

  static Problem first(Network network, Objective objective, int horizon, double gap) {
    PlanOptions options =
        PlanOptions.of(network).withObjective(objective).withHorizon(horizon).withGap(gap);
    return new Problem(network, Snapshot.opening(network), options);
  }

  /**
   * Plans a large problem once, by relaxing and rounding, with a time limit that is never reached.
   */
  static TimedResult<Plan> planLarge(Problem problem) {
    Problem unlimited =
        new Problem(
            problem.network(),
            problem.snapshot(),
            problem.options().withTimeLimit(AMPLE_SECONDS).withoutSearch());
    return plan(unlimited);
  }

  static TimedResult<Plan> plan(Problem problem) {
    Optimizer optimizer = new Optimizer();
    return TimedResult.of(() -> optimizer.solve(problem));
  }

  /** Lets the JIT compile the optimizer, as it will have in a running service. */
  static void warmUp(Problem problem) {
    for (int i = 0; i < WARM_UP_SOLVES; i++) {
      plan(problem);
    }
  }

  static String describe(TimedResult<Plan> plan) {
    return String.format(Locale.ROOT, "%s, gap %.2f%%", plan, 100 * plan.result().gap());
  }
}
