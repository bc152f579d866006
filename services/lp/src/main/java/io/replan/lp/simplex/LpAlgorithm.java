package io.replan.lp.simplex;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;

/**
 * A way to minimise Σ cost(x) subject to A·x = 0, where the first columns of A are those of the
 * identity. The curves may change between solves, and each goes on from the last. For one thread.
 */
public sealed interface LpAlgorithm permits PrimalSimplex, LagrangianDecomposition {
  /** How a solve ended. */
  enum Outcome {
    OPTIMAL,
    /** At a point that keeps every bound, and may not be the best. */
    FEASIBLE,
    INFEASIBLE,
    /** Unbounded, or lost in rounding errors. */
    FAILED
  }

  /** Up to here, one simplex is quick enough, and exact. */
  int MAX_UNDECOMPOSED_ROWS = 60_000;

  /** The method that suits a program's size. It starts near these values, feasible or not. */
  static LpAlgorithm of(
      SparseMatrix columns, int rows, PiecewiseLinearCosts curves, double[] start) {
    Optional<BlockAngularPartition> partition =
        rows > MAX_UNDECOMPOSED_ROWS
            ? BlockAngularPartition.of(columns, rows, curves)
            : Optional.empty();
    return partition.isPresent()
        ? new LagrangianDecomposition(
            partition.get(), curves, start, row -> curves.priceOfFirstUse(row, 0))
        : new PrimalSimplex(columns, rows, curves, start);
  }

  /** A method that goes on from here in blocks, if the program has any; or else this one. */
  LpAlgorithm decomposed();

  /** Once no seconds are left, it stops at the first point that keeps every bound. */
  Outcome solve(DoubleSupplier secondsLeft);

  /** Solves, and also works on {@link #optimalityGap} until that is small enough. */
  default Outcome solveWithBound(DoubleSupplier secondsLeft, DoublePredicate closeEnough) {
    return solve(secondsLeft);
  }

  /** How much less than the present point the best one may cost. It may be infinite. */
  double optimalityGap();

  double value(int variable);

  /** What the rows pay for a unit of a variable. For a row's own variable, that is its dual. */
  double price(int variable);

  /** The most by which a variable is out of bounds. */
  double maxViolation();
}
