package io.replan.lp.simplex;

import java.util.Arrays;

/**
 * The simplex basis B, as LU factors that solve systems with B (FTRAN) and its transpose (BTRAN).
 *
 * <p>A basis change updates the factors as in Forrest and Tomlin (1972): the leaving variable's
 * position in U is disabled, and the entering variable gets a new last position. Both factors
 * therefore only grow, and stay triangular.
 */
final class FactoredBasis {
  private static final int MIN_UPDATES = 100;
  private static final int ROWS_PER_UPDATE = 10;

  /** The work of refactorizing and recomputing all prices, in matrix entries per variable. */
  private static final int REFACTORIZATION_WORK = 50;

  private final SparseMatrix matrix;
  private final int rows;
  private final LuFactorization lu;
  private final SparseMatrix lowerByColumn;
  private final SparseMatrix upperByRow;
  private final SparseMatrix lowerByRow = new SparseMatrix();
  private final SparseMatrix upperByColumn = new SparseMatrix();
  private final double[] ones;
  private final double[] reciprocals;
  private final int[] rowAt;
  private final int[] variableAt;
  private final int[] placeOf;
  private final SparseTriangularSolver triangular;
  private final SparseVector spike;
  private final SparseVector rowEta;
  private final SparseVector intermediate;
  private int places;
  private int addedEntries;

  /** The work that updates have added: each new entry counts once for every later step. */
  private long extraWork;

  /** The first columns of the matrix are those of the identity. */
  FactoredBasis(SparseMatrix matrix, int rows) {
    this.matrix = matrix;
    this.rows = rows;
    lu = new LuFactorization(rows);
    lowerByColumn = lu.lower;
    upperByRow = lu.upper;
    int capacity = rows + MIN_UPDATES + rows / ROWS_PER_UPDATE;
    ones = new double[capacity];
    Arrays.fill(ones, 1);
    reciprocals = new double[capacity];
    rowAt = new int[rows];
    variableAt = new int[capacity];
    placeOf = new int[matrix.lines()];
    triangular = new SparseTriangularSolver(capacity);
    spike = new SparseVector(capacity);
    rowEta = new SparseVector(capacity);
    intermediate = new SparseVector(capacity);
  }

  /** Factors the basis of these variables. Linearly dependent ones are replaced by slacks. */
  void refactorize(int[] variables) {
    while (!lu.factor(matrix, variables)) {
      int row = 0;
      for (int column = 0; column < rows; column++) {
        if (lu.stepOfColumn[column] < 0) {
          while (lu.stepOfRow[row] >= 0) {
            row++;
          }
          variables[column] = row++;
        }
      }
    }
    lowerByRow.transpose(lowerByColumn, rows);
    upperByColumn.transpose(upperByRow, rows);
    Arrays.fill(placeOf, -1);
    for (int k = 0; k < rows; k++) {
      rowAt[lu.stepOfRow[k]] = k;
      variableAt[lu.stepOfColumn[k]] = variables[k];
      placeOf[variables[k]] = lu.stepOfColumn[k];
      reciprocals[k] = 1 / lu.pivots[k];
    }
    places = rows;
    addedEntries = 0;
    extraWork = 0;
  }

  int[] variables() {
    int[] variables = new int[rows];
    int found = 0;
    for (int variable = 0; variable < placeOf.length; variable++) {
      if (placeOf[variable] >= 0) {
        variables[found++] = variable;
      }
    }
    return variables;
  }

  boolean contains(int variable) {
    return placeOf[variable] >= 0;
  }

  /** Whether there is no room for another update, or updates have cost more than a new LU would. */
  boolean needsRefactorization() {
    return places == ones.length
        || extraWork > (long) REFACTORIZATION_WORK * (matrix.lines() + MIN_UPDATES);
  }

  /** B⁻¹·a, by basic variable, for the entering variable's column a. */
  void ftranColumn(int entering, SparseVector result) {
    for (int entry = matrix.start[entering]; entry < matrix.end[entering]; entry++) {
      triangular.put(lu.stepOfRow[matrix.index[entry]], matrix.value[entry]);
    }
    solveLowerThenUpper(spike, result);
  }

  /** B⁻¹·b, by basic variable. */
  void ftran(double[] byRow, SparseVector result) {
    for (int row = 0; row < rows; row++) {
      triangular.put(lu.stepOfRow[row], byRow[row]);
    }
    solveLowerThenUpper(intermediate, result);
  }

  /** The leaving variable's row of B⁻¹. */
  void btranRow(int leaving, SparseVector result) {
    triangular.put(placeOf[leaving], 1);
    solveUpperThenLower(rowEta, result);
  }

  /** c·B⁻¹, by row. */
  void btran(SparseVector byVariable, SparseVector result) {
    for (int k = 0; k < byVariable.size; k++) {
      triangular.put(placeOf[byVariable.index[k]], byVariable.value[k]);
    }
    solveUpperThenLower(intermediate, result);
  }

  /**
   * Swaps two variables. {@link #ftranColumn} and {@link #btranRow} must have been called on them.
   */
  void update(int entering, int leaving, double pivot) {
    int old = placeOf[leaving];
    double diagonal = 1 / reciprocals[old];
    reciprocals[old] = 0;
    int place = places++;
    lowerByColumn.open();
    upperByRow.open();
    lowerByRow.open(rowEta.size);
    upperByColumn.open(spike.size);
    for (int k = 0; k < rowEta.size; k++) {
      double multiplier = -rowEta.value[k] * diagonal;
      lowerByRow.add(place, rowEta.index[k], multiplier);
      lowerByColumn.add(rowEta.index[k], place, multiplier);
    }
    for (int k = 0; k < spike.size; k++) {
      if (reciprocals[spike.index[k]] != 0) {
        upperByColumn.add(place, spike.index[k], spike.value[k]);
        upperByRow.add(spike.index[k], place, spike.value[k]);
      }
    }
    addedEntries += rowEta.size + spike.size;
    extraWork += addedEntries;
    reciprocals[place] = 1 / (diagonal * pivot);
    variableAt[place] = entering;
    placeOf[entering] = place;
    placeOf[leaving] = -1;
  }

  private void solveLowerThenUpper(SparseVector between, SparseVector result) {
    triangular.forward(lowerByColumn, ones, between);
    triangular.put(between);
    triangular.backward(upperByColumn, reciprocals, result);
    for (int k = 0; k < result.size; k++) {
      result.index[k] = variableAt[result.index[k]];
    }
  }

  private void solveUpperThenLower(SparseVector between, SparseVector result) {
    triangular.forward(upperByRow, reciprocals, between);
    triangular.put(between);
    triangular.backward(lowerByRow, ones, intermediate);
    result.clear();
    for (int k = 0; k < intermediate.size; k++) {
      if (intermediate.index[k] < rows) {
        result.add(rowAt[intermediate.index[k]], intermediate.value[k]);
      }
    }
  }
}
