package io.replan.lp.simplex;

/**
 * Gaussian elimination of the non-triangular kernel of a basis. Each pivot minimises the Markowitz
 * (1957) estimate of fill-in over a few of the shortest columns, with threshold pivoting.
 */
final class MarkowitzElimination {
  private static final int COLUMNS_SEARCHED = 4;
  private static final double PIVOT_THRESHOLD = 0.1;

  private final LuFactorization lu;
  private final int size;
  private final SparseMatrix columns = new SparseMatrix();

  /** The sparsity pattern by row. The values are kept in the columns only. */
  private final SparseMatrix rows = new SparseMatrix();

  /** A circular linked list of the columns of each length n, with its head at index size + n. */
  private final int[] next;

  private final int[] previous;
  private final double[] multipliers;
  private final int[] seen;
  private int visit;
  private int pivotRow;
  private int pivotColumn;

  MarkowitzElimination(LuFactorization lu, int size) {
    this.lu = lu;
    this.size = size;
    next = new int[2 * size + 1];
    previous = new int[2 * size + 1];
    multipliers = new double[size];
    seen = new int[size];
  }

  void eliminate(SparseMatrix basis) {
    int left = size - lu.lower.lines();
    for (int head = size; head <= size + left; head++) {
      next[head] = head;
      previous[head] = head;
    }
    columns.clear();
    for (int column = 0; column < size; column++) {
      boolean open = lu.stepOfColumn[column] < 0;
      columns.open(open ? basis.length(column) + 2 : 0);
      if (open) {
        for (int entry = basis.start[column]; entry < basis.end[column]; entry++) {
          if (lu.stepOfRow[basis.index[entry]] < 0) {
            columns.add(column, basis.index[entry], basis.value[entry]);
          }
        }
        link(column);
      }
    }
    rows.transpose(columns, size);
    for (; left > 0 && choose(left); left--) {
      pivot();
    }
  }

  private boolean choose(int longest) {
    long leastFill = Long.MAX_VALUE;
    int searched = 0;
    for (int length = 1; length <= longest; length++) {
      for (int column = next[size + length]; column < size; column = next[column]) {
        double largest = 0;
        for (int entry = columns.start[column]; entry < columns.end[column]; entry++) {
          largest = Math.max(largest, Math.abs(columns.value[entry]));
        }
        double enough = Math.max(SimplexTolerances.MIN_KERNEL_PIVOT, PIVOT_THRESHOLD * largest);
        for (int entry = columns.start[column]; entry < columns.end[column]; entry++) {
          long fill = (length - 1L) * (rows.length(columns.index[entry]) - 1);
          if (fill < leastFill && Math.abs(columns.value[entry]) >= enough) {
            leastFill = fill;
            pivotRow = columns.index[entry];
            pivotColumn = column;
          }
        }
        if (leastFill <= 1 || (leastFill < Long.MAX_VALUE && ++searched >= COLUMNS_SEARCHED)) {
          return true;
        }
      }
    }
    return leastFill < Long.MAX_VALUE;
  }

  private void pivot() {
    unlink(pivotColumn);
    double pivot = columns.remove(pivotColumn, pivotRow);
    rows.remove(pivotRow, pivotColumn);
    int step = lu.pivot(pivotRow, pivotColumn, pivot);
    for (int entry = columns.start[pivotColumn]; entry < columns.end[pivotColumn]; entry++) {
      int row = columns.index[entry];
      rows.remove(row, pivotColumn);
      multipliers[row] = columns.value[entry] / pivot;
      if (multipliers[row] != 0) {
        lu.lower.add(step, row, multipliers[row]);
      }
    }
    for (int entry = rows.start[pivotRow]; entry < rows.end[pivotRow]; entry++) {
      int column = rows.index[entry];
      unlink(column);
      double value = columns.remove(column, pivotRow);
      if (value != 0) {
        lu.upper.add(step, column, value);
        subtract(step, column, value);
      }
      link(column);
    }
    for (int entry = lu.lower.start[step]; entry < lu.lower.end[step]; entry++) {
      multipliers[lu.lower.index[entry]] = 0;
    }
  }

  /** Subtracts a multiple of a step's multipliers from a column, adding any fill-in. */
  private void subtract(int step, int column, double times) {
    visit++;
    for (int entry = columns.start[column]; entry < columns.end[column]; entry++) {
      columns.value[entry] -= times * multipliers[columns.index[entry]];
      seen[columns.index[entry]] = visit;
    }
    for (int entry = lu.lower.start[step]; entry < lu.lower.end[step]; entry++) {
      int row = lu.lower.index[entry];
      if (seen[row] != visit) {
        columns.add(column, row, -times * multipliers[row]);
        rows.add(row, column, 0);
      }
    }
  }

  private void link(int column) {
    int head = size + columns.length(column);
    next[column] = next[head];
    previous[column] = head;
    previous[next[head]] = column;
    next[head] = column;
  }

  private void unlink(int column) {
    next[previous[column]] = next[column];
    previous[next[column]] = previous[column];
  }
}
