package io.replan.optimizer;

import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanningProblem;
import io.replan.core.plan.Solver;
import io.replan.lp.Deadline;
import io.replan.lp.FallbackLpSolver;
import io.replan.lp.LpSolver;
import io.replan.lp.NativeSolvers;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.rules.Formulation;

/**
 * Plans with OR-Tools. It keeps nothing between solves, so any number of threads may share one, and
 * each solve frees its native memory before it returns.
 */
public final class Optimizer implements Solver {
  /**
   * Loads the native solvers, unless this process has already.
   *
   * @throws IllegalStateException if they cannot run on this machine
   */
  public Optimizer() {
    NativeSolvers.load();
  }

  @Override
  public Plan solve(PlanningProblem problem) {
    Deadline deadline = Deadline.in(problem.options().timeLimitSeconds(), System::nanoTime);
    LpSolver.Factory solvers = FallbackLpSolver.simplexThenGlop(failure -> {});
    PlanModel model = Formulation.of(problem, solvers);
    try (LpSolver solver = solvers.open(model.linear())) {
      return new SolvePipeline(model, solver, deadline).run();
    }
  }
}
