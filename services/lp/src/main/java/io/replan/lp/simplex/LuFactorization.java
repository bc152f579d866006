package io.replan.lp.simplex;

import java.util.Arrays;

/**
 * Factors a basis into L and U. Most of a supply network's basis is triangular already, so columns
 * and rows with a single entry go first; {@link MarkowitzElimination} takes what is left.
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
  private final MarkowitzElimination nucleus;

  LuFactorization(int size) {
    this.size = size;
    stepOfRow = new int[size];
    stepOfColumn = new int[size];
    pivots = new double[size];
    counts = new int[size];
    waiting = new int[size];
    nucleus = new MarkowitzElimination(this, size);
  }

  /** Factors these columns of a matrix. If they are singular, some are left without a step. */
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
      nucleus.eliminate(columns);
    }
    if (lower.lines() < size) {
      return false;
    }
    lower.renumber(stepOfRow);
    upper.renumber(stepOfColumn);
    return true;
  }

  /** Begins the next step, and returns its number. */
  int pivot(int row, int column, double value) {
    int step = lower.open();
    upper.open();
    stepOfRow[row] = step;
    stepOfColumn[column] = step;
    pivots[step] = value;
    return step;
  }

  /** Pivots on each column, or else each row, that has or comes to have a single entry. */
  private void pivotOnSingletons(boolean byColumn) {
    SparseMatrix lines = byColumn ? columns : rows;
    SparseMatrix across = byColumn ? rows : columns;
    int[] stepOfLine = byColumn ? stepOfColumn : stepOfRow;
    int[] stepAcross = byColumn ? stepOfRow : stepOfColumn;
    int queued = 0;
    for (int line = 0; line < size; line++) {
      // A row that is still open has no entry in a column that went as a single.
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
