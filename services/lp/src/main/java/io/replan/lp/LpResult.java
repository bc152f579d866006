package io.replan.lp;

import java.util.Optional;

/** How a solve ended. */
public sealed interface LpResult {
  /** A feasible solution was found. It is optimal if its objective equals its bound. */
  record Solved(Solution best) implements LpResult {}

  /**
   * No solution satisfies all rows and bounds. After {@link LpSolver#decompose} this is not a
   * proof: it also results when the blocks could not be brought within the rows that they share.
   *
   * @param marginal whether rounding errors could explain it, so that slightly wider bounds are
   *     worth a try; true if the solver cannot tell
   */
  record Infeasible(boolean marginal) implements LpResult {}

  /** The deadline passed before a solution was found. */
  record OutOfTime() implements LpResult {}

  /** The objective is unbounded, or the solver ran into numerical trouble. */
  record Failed(String reason) implements LpResult {}

  /** The solution, for callers that treat all other outcomes alike. */
  default Optional<Solution> solution() {
    return this instanceof Solved solved ? Optional.of(solved.best()) : Optional.empty();
  }
}
