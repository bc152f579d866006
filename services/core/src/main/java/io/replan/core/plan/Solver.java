package io.replan.core.plan;

/** Finds plans. A solver may be called from several threads at once. */
public interface Solver {
  /** The best plan that is found in the time allowed. A plan always exists. */
  Plan solve(Problem problem);
}
