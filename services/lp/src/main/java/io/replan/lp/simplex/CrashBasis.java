package io.replan.lp.simplex;

/**
 * A triangular basis to begin with. A row keeps its own variable if that can move. Any other takes
 * the variable that absorbs a surplus most easily, which for a balance is its closing stock.
 */
final class CrashBasis {

  private CrashBasis() {}

  static int[] of(SparseMatrix rows, PiecewiseLinearCosts curves, int variables) {
    int[] basis = new int[rows.lines()];
    boolean[] barred = new boolean[variables];
    for (int row = 0; row < basis.length; row++) {
      basis[row] = row;
      if (curves.lower(row) < curves.upper(row)) {
        continue;
      }
      for (int entry = rows.start[row]; entry < rows.end[row]; entry++) {
        int variable = rows.index[entry];
        if (!barred[variable]
            && Math.abs(rows.value[entry]) >= SimplexTolerances.MIN_CRASH_PIVOT
            && hasWiderRange(variable, basis[row], curves)) {
          basis[row] = variable;
        }
        barred[variable] = true;
      }
    }
    return basis;
  }

  private static boolean hasWiderRange(int one, int other, PiecewiseLinearCosts curves) {
    double room = curves.upper(one) - curves.lower(one);
    double otherRoom = curves.upper(other) - curves.lower(other);
    if (room != otherRoom) {
      return room > otherRoom;
    }
    // Stocks are made after the flows that fill them.
    return room > 0 && one > other;
  }
}
