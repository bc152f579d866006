package io.replan.lp.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One block of a {@link LagrangianDecomposition}. Its first rows are its own copies of the coupling
 * rows.
 */
final class LpSubproblem {
  final PrimalSimplex simplex;

  private final int[] couplingRows;
  private final PiecewiseLinearCosts whole;
  private final PiecewiseLinearCosts costs;

  /** By local variable: its index in the whole program. */
  private final int[] globalIndex;

  /** Also writes the local index of each of its variables to {@code localIndex}. */
  LpSubproblem(
      BlockAngularPartition partition,
      int block,
      PiecewiseLinearCosts whole,
      double[] start,
      int[] localIndex) {
    this.whole = whole;
    couplingRows = partition.couplingRows().stream().mapToInt(Integer::intValue).toArray();
    SparseMatrix members = partition.members();
    globalIndex = Arrays.copyOf(couplingRows, couplingRows.length + members.length(block));
    System.arraycopy(
        members.index,
        members.start[block],
        globalIndex,
        couplingRows.length,
        members.length(block));
    int[] pieces = new int[globalIndex.length];
    double[] values = new double[globalIndex.length];
    SparseMatrix all = partition.columns();
    SparseMatrix columns = new SparseMatrix();
    int rows = 0;
    for (int variable = 0; variable < globalIndex.length; variable++) {
      int global = globalIndex[variable];
      localIndex[global] = variable;
      rows += global < partition.rows() ? 1 : 0;
      pieces[variable] = whole.capacity(global) + (variable < couplingRows.length ? 2 : 0);
      values[variable] = start[global];
      columns.open(all.length(global));
      for (int entry = all.start[global]; entry < all.end[global]; entry++) {
        columns.add(variable, localIndex[all.index[entry]], all.value[entry]);
      }
    }
    costs = new PiecewiseLinearCosts(pieces);
    copyCosts();
    priceCouplingRows(new double[couplingRows.length]);
    simplex = new PrimalSimplex(columns, rows, costs, values);
  }

  /** Copies the current cost functions of its own variables from the whole program. */
  void copyCosts() {
    for (int variable = couplingRows.length; variable < globalIndex.length; variable++) {
      costs.copy(variable, whole, globalIndex[variable], 0, Double.POSITIVE_INFINITY);
    }
  }

  /** Replaces the bounds of the coupling rows by these Lagrange multipliers. */
  void priceCouplingRows(double[] prices) {
    for (int row = 0; row < couplingRows.length; row++) {
      costs.begin(row, Double.NEGATIVE_INFINITY);
      costs.extend(row, Double.POSITIVE_INFINITY, prices[row]);
    }
  }

  /** Limits each coupling row to what other blocks leave. A finite penalty makes the limit soft. */
  void allocateRemainder(double[] usedByOthers, double penalty) {
    for (int row = 0; row < couplingRows.length; row++) {
      costs.copy(row, whole, couplingRows[row], usedByOthers[row], penalty);
    }
  }

  /** This block's contribution to a coupling row's slack variable. */
  double use(int row) {
    return simplex.value(row);
  }

  boolean keepsOwnBounds() {
    return IntStream.range(couplingRows.length, globalIndex.length)
        .allMatch(
            variable ->
                costs.violation(variable, simplex.value(variable))
                    < SimplexTolerances.RELAXED_FEASIBILITY);
  }

  /** The cost of its own variables. */
  double cost() {
    double cost = 0;
    for (int variable = couplingRows.length; variable < globalIndex.length; variable++) {
      cost += costs.total(variable, simplex.value(variable));
    }
    return cost;
  }
}
