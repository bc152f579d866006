package io.replan.core.plan;

/** Finds plans. A solver may be called from several threads at once. */
public interface Solver {
  /**
   * The best plan that is found in the time allowed.
   *
   * @throws SolveFailedException if none is found that is fit to act on
   */
  Plan solve(Problem problem);
}
