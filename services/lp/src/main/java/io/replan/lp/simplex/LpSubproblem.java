package io.replan.lp.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A part of a large program, with a copy of each shared row. Those copies come first. */
final class LpSubproblem {
  final PrimalSimplex simplex;

  private final int[] couplingRows;
  private final PiecewiseLinearCosts whole;
  private final PiecewiseLinearCosts costs;

  /** By variable here: the same in the whole program. */
  private final int[] globalIndex;

  /** Notes in {@code inside} which number each of its variables has here. */
  LpSubproblem(
      BlockAngularPartition partition,
      int block,
      PiecewiseLinearCosts whole,
      double[] start,
      int[] inside) {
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
      int same = globalIndex[variable];
      inside[same] = variable;
      rows += same < partition.rows() ? 1 : 0;
      pieces[variable] = whole.capacity(same) + (variable < couplingRows.length ? 2 : 0);
      values[variable] = start[same];
      columns.open(all.length(same));
      for (int entry = all.start[same]; entry < all.end[same]; entry++) {
        columns.add(variable, inside[all.index[entry]], all.value[entry]);
      }
    }
    costs = new PiecewiseLinearCosts(pieces);
    copyCosts();
    priceCouplingRows(new double[couplingRows.length]);
    simplex = new PrimalSimplex(columns, rows, costs, values);
  }

  /** Takes over the whole program's curves for its own variables. */
  void copyCosts() {
    for (int variable = couplingRows.length; variable < globalIndex.length; variable++) {
      costs.copy(variable, whole, globalIndex[variable], 0, Double.POSITIVE_INFINITY);
    }
  }

  /** Lets it use any amount of each shared row, at these prices. */
  void priceCouplingRows(double[] prices) {
    for (int row = 0; row < couplingRows.length; row++) {
      costs.begin(row, Double.NEGATIVE_INFINITY);
      costs.extend(row, Double.POSITIVE_INFINITY, prices[row]);
    }
  }

  /** Leaves it what others do not claim of each shared row. It may overdraw, at a fine. */
  void allocateRemainder(double[] claimed, double fine) {
    for (int row = 0; row < couplingRows.length; row++) {
      costs.copy(row, whole, couplingRows[row], claimed[row], fine);
    }
  }

  /** Its part of a shared row's own variable. */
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
