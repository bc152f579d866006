package io.replan.lp;

import io.replan.lp.simplex.SparseMatrix;
import java.util.Arrays;

/**
 * Presolve for the simplex method: merges parallel columns into one variable with a
 * piecewise-linear cost, of which each column is a <em>part</em>. A singleton column becomes a part
 * of its row's slack variable, as does the row's range. Rows and variables are scaled by powers of
 * two, which adds no rounding error.
 */
final class ColumnAggregation {
  /** The aggregated matrix. Its first columns are the slack variables, one for each row. */
  final SparseMatrix columns = new SparseMatrix();

  /**
   * By variable: its parts, each with its factor. A part below {@code model.columns()} is that
   * column of the model, and part {@code model.columns() + r} is the range of row r.
   */
  final SparseMatrix parts = new SparseMatrix();

  final int[] variableOf;
  final double[] factorOf;
  final int rows;

  private final SparseMatrix original;
  private final int[] rowOf;
  private final double[] rowScale;

  ColumnAggregation(LinearModel model) {
    SparseMatrix byRow = new SparseMatrix();
    int ranges = model.columns();
    variableOf = new int[ranges + model.rows()];
    factorOf = new double[variableOf.length];
    rowOf = new int[model.rows()];
    rowScale = new double[model.rows()];
    Arrays.fill(variableOf, -1);
    SparseMatrix terms = model.terms();
    for (int row = 0; row < model.rows(); row++) {
      if (!model.definesCap(row)) {
        int kept = byRow.open();
        rowOf[kept] = row;
        for (int entry = terms.start(row); entry < terms.end(row); entry++) {
          byRow.add(kept, terms.index(entry), terms.value(entry));
        }
      }
    }
    rows = byRow.lines();
    original = new SparseMatrix().transpose(byRow, ranges);
    for (int row = 0; row < rows; row++) {
      rowScale[row] = scaleOf(byRow, row);
      columns.add(columns.open(), row, 1);
      join(ranges + rowOf[row], parts.open(), -rowScale[row]);
    }
    int[] byPattern = new int[4 * Integer.highestOneBit(ranges + 1)];
    Arrays.fill(byPattern, -1);
    for (int column = 0; column < ranges; column++) {
      int capped = model.sourceOf(column);
      if (capped >= 0) {
        join(column, variableOf[capped], factorOf[capped]);
      } else if (original.length(column) == 1) {
        join(column, original.index(original.start(column)), scaled(original.start(column)));
      } else {
        aggregate(column, byPattern);
      }
    }
  }

  /** Adds a column to the variable of a parallel column, found by hashing, or else to a new one. */
  private void aggregate(int column, int[] byPattern) {
    int start = original.start(column);
    int hash = original.length(column) == 0 ? column : 0;
    double largest = 0;
    for (int entry = start; entry < original.end(column); entry++) {
      hash = 31 * hash + original.index(entry);
      hash = 31 * hash + Double.hashCode(original.value(entry) / original.value(start));
      largest = Math.max(largest, Math.abs(scaled(entry)));
    }
    int mask = byPattern.length - 1;
    int slot = ((hash * 0x9E3779B9) >>> 5) & mask;
    for (; byPattern[slot] >= 0; slot = (slot + 1) & mask) {
      int other = byPattern[slot];
      if (parallel(column, other)) {
        double times = original.value(start) / original.value(original.start(other));
        join(column, variableOf[other], times * factorOf[other]);
        return;
      }
    }
    byPattern[slot] = column;
    double factor = largest == 0 ? 1 : powerOfTwoNear(largest);
    int variable = columns.open();
    for (int entry = start; entry < original.end(column); entry++) {
      columns.add(variable, original.index(entry), scaled(entry) / factor);
    }
    join(column, parts.open(), factor);
  }

  private boolean parallel(int one, int other) {
    int length = original.length(one);
    int a = original.start(one);
    int b = original.start(other);
    boolean same = length > 0 && length == original.length(other);
    for (int k = 0; same && k < length; k++) {
      same =
          original.index(a + k) == original.index(b + k)
              && original.value(a + k) / original.value(a)
                  == original.value(b + k) / original.value(b);
    }
    return same;
  }

  private void join(int part, int variable, double factor) {
    variableOf[part] = variable;
    factorOf[part] = factor;
    parts.add(variable, part, factor);
  }

  private double scaled(int entry) {
    return original.value(entry) * rowScale[original.index(entry)];
  }

  /**
   * The scale that brings the geometric mean of a row's entries, without singletons, near to one.
   */
  private double scaleOf(SparseMatrix byRow, int row) {
    int exponents = 0;
    int count = 0;
    for (int entry = byRow.start(row); entry < byRow.end(row); entry++) {
      if (original.length(byRow.index(entry)) > 1) {
        exponents += Math.getExponent(byRow.value(entry));
        count++;
      }
    }
    return count == 0 ? 1 : Math.scalb(1.0, -Math.round((float) exponents / count));
  }

  private static double powerOfTwoNear(double size) {
    return Math.scalb(1.0, Math.getExponent(size * Math.sqrt(2)));
  }
}
