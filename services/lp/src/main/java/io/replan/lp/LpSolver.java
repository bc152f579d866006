package io.replan.lp;

/**
 * Solves the linear relaxation of a model repeatedly while bounds and objective coefficients
 * change, each time warm-started from the previous solve. Changes apply to the solver only, never
 * to the model. A solver is for one thread, and may hold native memory until it is closed.
 *
 * @see SimplexLpSolver
 * @see GlopLpSolver
 * @see FallbackLpSolver
 */
public interface LpSolver extends AutoCloseable {
  /** Chooses the implementation, for example {@code GlopLpSolver::new}. */
  @FunctionalInterface
  interface Factory {
    /** A solver for the columns and rows that the model has now. */
    LpSolver open(LinearModel model);
  }

  /**
   * Maximises the objective. The solution may be feasible but not optimal if the deadline passes or
   * the model is {@linkplain #decompose decomposed}; its {@link Solution#bound} is then infinite.
   */
  LpResult solve(Deadline deadline);

  /**
   * Like {@link #solve}, but also computes a {@link Solution#bound} for a decomposed model. The
   * bound is infinite if the time was too short.
   *
   * @param relativeGap the gap between objective and bound at which a decomposed solve may stop
   */
  default LpResult solveWithBound(Deadline deadline, double relativeGap) {
    return solve(deadline);
  }

  /**
   * A hint to solve independent blocks of the model separately from now on, giving up exact
   * optimality for speed. A solver may ignore it.
   */
  default void decompose() {}

  void setBounds(Variable variable, double lower, double upper);

  default void fix(Variable variable, double value) {
    setBounds(variable, value, value);
  }

  void setObjectiveCoefficient(Variable variable, double coefficient);

  /** Resets a column's bounds and objective coefficient to those of the model. */
  void restore(Variable variable);

  /** Resets every column. */
  void restore();

  @Override
  void close();
}
