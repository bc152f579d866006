package io.replan.lp;

import java.util.Optional;

/** How a solve ended. */
public sealed interface LpResult {
  /** A feasible solution was found. It is optimal if its objective equals its bound. */
  record Solved(Solution best) implements LpResult {}

  /**
   * No solution satisfies all rows and bounds.
   *
   * @param marginal whether rounding errors could explain it, so that slightly wider bounds are
   *     worth a try; true if the solver cannot tell
   */
  record Infeasible(boolean marginal) implements LpResult {}

  /**
   * A {@linkplain LpSolver#decompose decomposed} solve gave up on bringing its blocks within the
   * rows that they share. A solution may still exist.
   *
   * @param marginal as for {@link Infeasible}
   */
  record Inconclusive(boolean marginal) implements LpResult {}

  /** The deadline passed before a solution was found. */
  record OutOfTime() implements LpResult {}

  /** The objective is unbounded, or the solver ran into numerical trouble. */
  record Failed(String reason) implements LpResult {}

  /** Whether there is no solution, but slightly wider bounds are worth a try. */
  default boolean marginal() {
    return false;
  }

  /** The solution, for callers that treat all other outcomes alike. */
  default Optional<Solution> solution() {
    return this instanceof Solved solved ? Optional.of(solved.best()) : Optional.empty();
  }
}
