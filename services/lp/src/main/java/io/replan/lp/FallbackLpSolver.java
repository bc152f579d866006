package io.replan.lp;

import java.util.function.Consumer;

/**
 * Repeats a failed solve on a second solver, and reports each time that it does. The next solve
 * goes to the first solver again.
 */
public final class FallbackLpSolver extends AbstractLpSolver {
  private final LpSolver primary;
  private final Factory backup;
  private final Consumer<LpResult.Failed> onFallback;

  FallbackLpSolver(
      LinearModel model, Factory primary, Factory backup, Consumer<LpResult.Failed> onFallback) {
    super(model);
    this.primary = primary.open(model);
    this.backup = backup;
    this.onFallback = onFallback;
  }

  /**
   * Solvers that use {@link SimplexLpSolver}, and {@link GlopLpSolver} where that fails.
   *
   * @param onFallback receives the simplex method's failure before each solve on GLOP
   */
  public static Factory simplexThenGlop(Consumer<LpResult.Failed> onFallback) {
    return model ->
        new FallbackLpSolver(model, SimplexLpSolver::new, GlopLpSolver::new, onFallback);
  }

  @Override
  public LpResult solve(Deadline deadline) {
    return orBackup(primary.solve(deadline), deadline);
  }

  /**
   * An inconclusive solve is repeated too: unlike a heuristic's trial, a bound has no substitute.
   */
  @Override
  public LpResult solveWithBound(Deadline deadline, double relativeGap) {
    LpResult result = primary.solveWithBound(deadline, relativeGap);
    return orBackup(
        result instanceof LpResult.Inconclusive
            ? new LpResult.Failed("the decomposition found no feasible point")
            : result,
        deadline);
  }

  @Override
  public void decompose() {
    primary.decompose();
  }

  @Override
  public void close() {
    primary.close();
  }

  @Override
  void boundsChanged(int column, double lower, double upper) {
    primary.setBounds(new Variable(column), lower, upper);
  }

  @Override
  void objectiveChanged(int column, double coefficient) {
    primary.setObjectiveCoefficient(new Variable(column), coefficient);
  }

  private LpResult orBackup(LpResult result, Deadline deadline) {
    if (!(result instanceof LpResult.Failed failure)) {
      return result;
    }
    onFallback.accept(failure);
    try (LpSolver solver = backup.open(model)) {
      for (int column = 0; column < current.columns(); column++) {
        solver.setBounds(new Variable(column), current.lower[column], current.upper[column]);
        solver.setObjectiveCoefficient(new Variable(column), current.objective[column]);
      }
      return solver.solve(deadline);
    }
  }
}
