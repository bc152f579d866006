package io.replan.lp.simplex;

/**
 * Chooses a triangular starting basis. A row keeps its slack variable unless that is fixed. An
 * equality row takes its variable with the widest range among those in no earlier equality row.
 */
final class CrashBasis {

  private CrashBasis() {}

  static int[] of(SparseMatrix rows, PiecewiseLinearCosts costs, int variables) {
    int[] basis = new int[rows.lines()];
    boolean[] barred = new boolean[variables];
    for (int row = 0; row < basis.length; row++) {
      basis[row] = row;
      if (costs.lower(row) < costs.upper(row)) {
        continue;
      }
      for (int entry = rows.start[row]; entry < rows.end[row]; entry++) {
        int variable = rows.index[entry];
        if (!barred[variable]
            && Math.abs(rows.value[entry]) >= SimplexTolerances.MIN_CRASH_PIVOT
            && hasWiderRange(variable, basis[row], costs)) {
          basis[row] = variable;
        }
        barred[variable] = true;
      }
    }
    return basis;
  }

  private static boolean hasWiderRange(int one, int other, PiecewiseLinearCosts costs) {
    double range = costs.upper(one) - costs.lower(one);
    double otherRange = costs.upper(other) - costs.lower(other);
    if (range != otherRange) {
      return range > otherRange;
    }
    // Prefer the later column: models tend to define a balance's carry-over after its flows.
    return range > 0 && one > other;
  }
}
