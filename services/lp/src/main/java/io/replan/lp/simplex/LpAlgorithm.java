package io.replan.lp.simplex;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;

/**
 * An algorithm that minimises Σ cost(x) subject to A·x = 0. The first columns of A form the
 * identity, and are the rows' slack variables. The costs may change between solves, and each solve
 * is warm-started from the previous one. For one thread.
 */
public sealed interface LpAlgorithm permits PrimalSimplex, LagrangianDecomposition {
  enum Outcome {
    OPTIMAL,
    /** Feasible, but not proven optimal. */
    FEASIBLE,
    INFEASIBLE,
    /** The blocks could not be brought within their shared rows. That proves nothing. */
    INCONCLUSIVE,
    /** Unbounded, or the iteration limit was reached. */
    FAILED
  }

  /** A program with more rows is decomposed from the start. */
  int MAX_UNDECOMPOSED_ROWS = 60_000;

  /** The algorithm for a program of this size. The starting values need not be feasible. */
  static LpAlgorithm of(
      SparseMatrix columns, int rows, PiecewiseLinearCosts costs, double[] start) {
    Optional<BlockAngularPartition> partition =
        rows > MAX_UNDECOMPOSED_ROWS
            ? BlockAngularPartition.of(columns, rows, costs)
            : Optional.empty();
    return partition.isPresent()
        ? new LagrangianDecomposition(
            partition.get(), costs, start, row -> costs.priceOfFirstUse(row, 0))
        : new PrimalSimplex(columns, rows, costs, start);
  }

  /** An algorithm that continues from this point in blocks, or this one if there are no blocks. */
  LpAlgorithm decomposed();

  /** Once no seconds are left, it stops at the first feasible point. */
  Outcome solve(DoubleSupplier secondsLeft);

  /** Solves, and also reduces the {@link #optimalityGap} until the predicate accepts it. */
  default Outcome solveWithBound(DoubleSupplier secondsLeft, DoublePredicate closeEnough) {
    return solve(secondsLeft);
  }

  /** A bound on how far the current cost is above the optimum. It may be infinite. */
  double optimalityGap();

  double value(int variable);

  /** The duals times a variable's column, y·a. For a slack variable this is its row's dual. */
  double price(int variable);

  /** The largest violation of a bound at the current point. */
  double maxViolation();
}
