package io.replan.lp.simplex;

import java.util.Arrays;

/**
 * Sparse LU factorization of a basis. The basis of a network-like program is mostly triangular, so
 * column and row singletons are pivoted first; {@link MarkowitzElimination} factors the rest.
 */
final class LuFactorization {

  /** By step: the multipliers of later rows. */
  final SparseMatrix lower = new SparseMatrix();

  /** By step: the pivot row's entries in later columns. */
  final SparseMatrix upper = new SparseMatrix();

  final int[] stepOfRow;
  final int[] stepOfColumn;
  final double[] pivots;

  private final int size;
  private final SparseMatrix columns = new SparseMatrix();
  private final SparseMatrix rows = new SparseMatrix();
  private final int[] counts;
  private final int[] waiting;
  private final MarkowitzElimination kernel;

  LuFactorization(int size) {
    this.size = size;
    stepOfRow = new int[size];
    stepOfColumn = new int[size];
    pivots = new double[size];
    counts = new int[size];
    waiting = new int[size];
    kernel = new MarkowitzElimination(this, size);
  }

  /** Factors these columns. If they are singular it returns false, and some have a step of −1. */
  boolean factor(SparseMatrix matrix, int[] basis) {
    columns.clear();
    for (int variable : basis) {
      int column = columns.open(matrix.length(variable));
      for (int entry = matrix.start[variable]; entry < matrix.end[variable]; entry++) {
        columns.add(column, matrix.index[entry], matrix.value[entry]);
      }
    }
    rows.transpose(columns, size);
    lower.clear();
    upper.clear();
    Arrays.fill(stepOfRow, -1);
    Arrays.fill(stepOfColumn, -1);
    pivotOnSingletons(true);
    pivotOnSingletons(false);
    if (lower.lines() < size) {
      kernel.eliminate(columns);
    }
    if (lower.lines() < size) {
      return false;
    }
    lower.renumber(stepOfRow);
    upper.renumber(stepOfColumn);
    return true;
  }

  /** Records the pivot of the next elimination step, and returns the step's number. */
  int pivot(int row, int column, double value) {
    int step = lower.open();
    upper.open();
    stepOfRow[row] = step;
    stepOfColumn[column] = step;
    pivots[step] = value;
    return step;
  }

  /** Pivots on all column singletons, or all row singletons, including those that this creates. */
  private void pivotOnSingletons(boolean byColumn) {
    SparseMatrix lines = byColumn ? columns : rows;
    SparseMatrix across = byColumn ? rows : columns;
    int[] stepOfLine = byColumn ? stepOfColumn : stepOfRow;
    int[] stepAcross = byColumn ? stepOfRow : stepOfColumn;
    int queued = 0;
    for (int line = 0; line < size; line++) {
      // Column singletons have no entries in unpivoted rows, so the row counts are still exact.
      counts[line] = lines.length(line);
      if (counts[line] == 1 && stepOfLine[line] < 0) {
        waiting[queued++] = line;
      }
    }
    for (int next = 0; next < queued; next++) {
      int line = waiting[next];
      int single = lines.start[line];
      while (single < lines.end[line] && stepAcross[lines.index[single]] >= 0) {
        single++;
      }
      if (single == lines.end[line]
          || Math.abs(lines.value[single]) < SimplexTolerances.MIN_PIVOT) {
        continue;
      }
      int crossing = lines.index[single];
      double value = lines.value[single];
      int step = byColumn ? pivot(crossing, line, value) : pivot(line, crossing, value);
      for (int entry = across.start[crossing]; entry < across.end[crossing]; entry++) {
        int other = across.index[entry];
        if (stepOfLine[other] < 0) {
          if (byColumn) {
            upper.add(step, other, across.value[entry]);
          } else {
            lower.add(step, other, across.value[entry] / value);
          }
          if (--counts[other] == 1) {
            waiting[queued++] = other;
          }
        }
      }
    }
  }
}
