package io.replan.optimizer;

import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Solver;
import io.replan.lp.Deadline;
import io.replan.lp.FallbackLpSolver;
import io.replan.lp.LpResult;
import io.replan.lp.LpSolver;
import io.replan.lp.NativeSolvers;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.rules.Formulation;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * Plans by solving a mixed-integer model of the network. It keeps nothing between solves, so any
 * number of threads may share one, and each solve frees its native memory before it returns.
 *
 * <p>Each solve's {@link SolveReport} goes to the {@link System.Logger} named after this class, at
 * level DEBUG.
 */
public final class Optimizer implements Solver {
  private static final System.Logger LOG = System.getLogger(Optimizer.class.getName());

  private final Function<Consumer<LpResult.Failed>, LpSolver.Factory> lpSolvers;
  private final LongSupplier nanoClock;

  /**
   * Loads the native solvers, unless this process has already.
   *
   * @throws IllegalStateException if they cannot run on this machine
   */
  public Optimizer() {
    this(FallbackLpSolver::simplexThenGlop, System::nanoTime);
  }

  /**
   * An optimizer with other LP solvers or another clock.
   *
   * @param lpSolvers chooses the LP solvers, given the listener for their fallbacks
   */
  Optimizer(
      Function<Consumer<LpResult.Failed>, LpSolver.Factory> lpSolvers, LongSupplier nanoClock) {
    NativeSolvers.load();
    this.lpSolvers = lpSolvers;
    this.nanoClock = nanoClock;
  }

  @Override
  public Plan solve(Problem problem) {
    return solveWithReport(problem).plan();
  }

  /** Like {@link #solve}, but also says what each phase did and why the solve stopped. */
  public SolveReport solveWithReport(Problem problem) {
    Deadline deadline = Deadline.in(problem.options().timeLimitSeconds(), nanoClock);
    SolveRecorder recorder = new SolveRecorder(deadline);
    LpSolver.Factory solvers =
        lpSolvers.apply(failure -> recorder.fallback("GLOP took over because " + failure.reason()));
    PlanModel model = Formulation.of(problem, solvers);
    try (LpSolver lp = solvers.open(model.linear())) {
      recorder.endBuilding(model.linear());
      SolveReport report = new SolvePipeline(model, lp, deadline, recorder).run();
      LOG.log(System.Logger.Level.DEBUG, () -> problem.network().name() + ": " + report.summary());
      return report;
    }
  }
}
