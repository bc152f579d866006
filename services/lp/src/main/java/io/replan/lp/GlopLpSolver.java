package io.replan.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import java.util.stream.IntStream;

/**
 * Solves with GLOP, the simplex solver of OR-Tools. Its solutions are always optimal, and it can
 * gain rows between solves. It ignores {@link LinearModel#startAt}.
 */
public final class GlopLpSolver extends AbstractLpSolver {
  /** Presolve is off because it would discard the basis. */
  private static final String WARM_START = "use_dual_simplex:true use_preprocessing:false";

  /** For the rare program on which the warm start loses precision. */
  private static final String COLD_START =
      "use_dual_simplex:false use_preprocessing:true change_status_to_imprecise:false";

  private final MPSolver solver;

  public GlopLpSolver(LinearModel model) {
    super(model);
    solver = NativeSolvers.open("GLOP", NativeSolvers.toProto(model, false).build());
  }

  @Override
  public LpResult solve(Deadline deadline) {
    if (deadline.passed()) {
      return new LpResult.OutOfTime();
    }
    ResultStatus status = solveWith(WARM_START, deadline);
    if (status != ResultStatus.OPTIMAL && status != ResultStatus.INFEASIBLE && !deadline.passed()) {
      status = solveWith(COLD_START, deadline);
    }
    // GLOP also says INFEASIBLE where it knows only that there is no optimum.
    if ((status == ResultStatus.INFEASIBLE || status == ResultStatus.UNBOUNDED)
        && mayBeUnbounded()) {
      ResultStatus feasibility = solveWithoutObjective(deadline);
      status = feasibility == ResultStatus.OPTIMAL ? ResultStatus.UNBOUNDED : feasibility;
    }
    return status == ResultStatus.OPTIMAL
        ? new LpResult.Solved(NativeSolvers.solutionOf(solver))
        : NativeSolvers.unsolved("GLOP", status, deadline);
  }

  /** Adds a row to this solver, and not to its model. {@link #restore()} leaves it in place. */
  public void addCut(double lower, LinearExpression expression, double upper) {
    MPConstraint cut =
        solver.makeConstraint(lower - expression.constant(), upper - expression.constant());
    model.merge(
        expression,
        (column, factor) -> cut.setCoefficient(solver.variable(column.index()), factor));
  }

  @Override
  public void close() {
    solver.delete();
  }

  @Override
  void boundsChanged(int column, double lower, double upper) {
    solver.variable(column).setBounds(lower, upper);
  }

  @Override
  void objectiveChanged(int column, double coefficient) {
    solver.objective().setCoefficient(solver.variable(column), coefficient);
  }

  /** Whether some column has no bound in the direction that improves the objective. */
  private boolean mayBeUnbounded() {
    return IntStream.range(0, current.columns())
        .anyMatch(
            column ->
                current.objective[column] != 0
                    && Double.isInfinite(
                        current.objective[column] > 0
                            ? current.upper[column]
                            : current.lower[column]));
  }

  private ResultStatus solveWithoutObjective(Deadline deadline) {
    for (int column = 0; column < current.columns(); column++) {
      objectiveChanged(column, 0);
    }
    ResultStatus status = solveWith(WARM_START, deadline);
    for (int column = 0; column < current.columns(); column++) {
      objectiveChanged(column, current.objective[column]);
    }
    return status;
  }

  private ResultStatus solveWith(String parameters, Deadline deadline) {
    solver.setSolverSpecificParametersAsString(parameters);
    solver.setTimeLimit(deadline.millisLeft());
    return solver.solve();
  }
}
