package io.replan.lp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;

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

  /** Tells an unbounded program from an infeasible one, which presolve does not. */
  private static final String PRIMAL = "use_dual_simplex:false use_preprocessing:false";

  private final MPSolver solver;

  public GlopLpSolver(LinearModel model) {
    super(model);
    solver = NativeSolvers.open("GLOP", NativeSolvers.toProto(model, false).build());
  }

  @Override
  public LpResult solve(Deadline deadline) {
    ResultStatus status = solveWith(WARM_START, deadline);
    if (status != ResultStatus.OPTIMAL && status != ResultStatus.INFEASIBLE && !deadline.passed()) {
      boolean dualInfeasible = status == ResultStatus.UNBOUNDED;
      status = solveWith(COLD_START, deadline);
      if (dualInfeasible && status == ResultStatus.INFEASIBLE) {
        status = solveWith(PRIMAL, deadline);
      }
    }
    return status == ResultStatus.OPTIMAL
        ? new LpResult.Solved(NativeSolvers.solutionOf(solver))
        : NativeSolvers.unsolved("GLOP", status, deadline);
  }

  /** Adds a row to this solver, and not to its model. {@link #restore()} leaves it in place. */
  public Constraint addCut(double lower, LinearExpression expression, double upper) {
    MPConstraint cut =
        solver.makeConstraint(lower - expression.constant(), upper - expression.constant());
    model.merge(
        expression,
        (column, factor) -> cut.setCoefficient(solver.variable(column.index()), factor));
    return new Constraint(cut.index());
  }

  /** Removes a row's bounds, so that it no longer constrains the solution. */
  public void relaxRow(Constraint row) {
    solver.constraint(row.index()).setBounds(-LinearModel.UNLIMITED, LinearModel.UNLIMITED);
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

  private ResultStatus solveWith(String parameters, Deadline deadline) {
    solver.setSolverSpecificParametersAsString(parameters);
    solver.setTimeLimit(deadline.millisLeft());
    return solver.solve();
  }
}
