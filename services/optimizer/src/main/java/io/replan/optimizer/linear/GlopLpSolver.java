package io.replan.optimizer.linear;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Arrays;
import java.util.Optional;

/**
 * The linear relaxation of a model as it stood when this was made. Bounds, gains and rows may
 * change between solves, and each solve starts from the last basis. For one thread; it holds native
 * memory until it is closed.
 */
public final class GlopLpSolver implements AutoCloseable {
  /** Presolve would discard the basis. */
  private static final String WARM = "use_dual_simplex:true use_preprocessing:false";

  /** For the rare program on which the warm start loses its precision. */
  private static final String CAREFUL =
      "use_dual_simplex:false use_preprocessing:true change_status_to_imprecise:false";

  private final LinearModel model;
  private final MPSolver solver;
  private final double[] lower;
  private final double[] upper;
  private final double[] gain;

  public GlopLpSolver(LinearModel model) {
    this.model = model;
    lower = new double[model.columns()];
    upper = new double[model.columns()];
    gain = new double[model.columns()];
    Arrays.setAll(lower, column -> model.lower(new Variable(column)));
    Arrays.setAll(upper, column -> model.upper(new Variable(column)));
    Arrays.setAll(gain, column -> model.objectiveCoefficient(new Variable(column)));
    solver = NativeSolvers.open("GLOP", NativeSolvers.toProto(model, false).build());
  }

  /** The optimum; empty if there is none or the time ran out. */
  public Optional<Solution> solve(Deadline deadline) {
    MPSolver.ResultStatus status = solveWith(WARM, deadline);
    if (status != MPSolver.ResultStatus.OPTIMAL
        && status != MPSolver.ResultStatus.INFEASIBLE
        && !deadline.passed()) {
      status = solveWith(CAREFUL, deadline);
    }
    return status == MPSolver.ResultStatus.OPTIMAL
        ? Optional.of(NativeSolvers.solutionOf(solver))
        : Optional.empty();
  }

  public void setBounds(Variable variable, double least, double most) {
    int column = variable.index();
    if (lower[column] != least || upper[column] != most) {
      lower[column] = least;
      upper[column] = most;
      solver.variable(column).setBounds(least, most);
    }
  }

  public void fix(Variable variable, double value) {
    setBounds(variable, value, value);
  }

  /** Sets a column's coefficient in the objective. */
  public void gain(Variable variable, double perUnit) {
    int column = variable.index();
    if (gain[column] != perUnit) {
      gain[column] = perUnit;
      solver.objective().setCoefficient(solver.variable(column), perUnit);
    }
  }

  /** Gives a column the bounds and gain that it has in the model. */
  public void restore(Variable variable) {
    setBounds(variable, model.lower(variable), model.upper(variable));
    gain(variable, model.objectiveCoefficient(variable));
  }

  /** Restores every column. Cuts stay. */
  public void restore() {
    for (int column = 0; column < lower.length; column++) {
      restore(new Variable(column));
    }
  }

  /** Adds a row to this program, and not to its model. */
  public Constraint addCut(double least, LinearExpression sum, double most) {
    MPConstraint cut = solver.makeConstraint(least - sum.constant(), most - sum.constant());
    model.merge(
        sum, (column, factor) -> cut.setCoefficient(solver.variable(column.index()), factor));
    return new Constraint(cut.index());
  }

  /** Lets a row take any value from now on. */
  public void relaxRow(Constraint row) {
    solver.constraint(row.index()).setBounds(-LinearModel.UNLIMITED, LinearModel.UNLIMITED);
  }

  @Override
  public void close() {
    solver.delete();
  }

  private MPSolver.ResultStatus solveWith(String parameters, Deadline deadline) {
    solver.setSolverSpecificParametersAsString(parameters);
    solver.setTimeLimit(deadline.millisLeft());
    return solver.solve();
  }
}
