package io.replan.optimizer.simplex;

import java.util.Arrays;

/**
 * The basic variables, one to a row, and the factors that solve with their columns.
 *
 * <p>An exchange follows Forrest and Tomlin: the leaving variable's place in U is switched off, and
 * the entering one gets a new last place. So both factors only grow, and stay triangular.
 */
final class Basis {
  private static final int FEWEST_EXCHANGES = 100;
  private static final int ROWS_PER_EXCHANGE = 10;

  /** Factoring anew and working out all prices costs about this many entries for each variable. */
  private static final int FACTORING = 50;

  private final SparseLines matrix;
  private final int rows;
  private final Elimination elimination;
  private final SparseLines lowerByColumn;
  private final SparseLines upperByRow;
  private final SparseLines lowerByRow = new SparseLines();
  private final SparseLines upperByColumn = new SparseLines();
  private final double[] ones;
  private final double[] reciprocals;
  private final int[] rowAt;
  private final int[] variableAt;
  private final int[] placeOf;
  private final Sweep sweep;
  private final Entries enteringHalfway;
  private final Entries leavingHalfway;
  private final Entries halfway;
  private int places;
  private int grown;

  /** The entries that exchanges have added, counted once for each step that they slowed. */
  private long drag;

  /** The first columns of the matrix are those of the identity. */
  Basis(SparseLines matrix, int rows) {
    this.matrix = matrix;
    this.rows = rows;
    elimination = new Elimination(rows);
    lowerByColumn = elimination.lower;
    upperByRow = elimination.upper;
    int capacity = rows + FEWEST_EXCHANGES + rows / ROWS_PER_EXCHANGE;
    ones = new double[capacity];
    Arrays.fill(ones, 1);
    reciprocals = new double[capacity];
    rowAt = new int[rows];
    variableAt = new int[capacity];
    placeOf = new int[matrix.lines()];
    sweep = new Sweep(capacity);
    enteringHalfway = new Entries(capacity);
    leavingHalfway = new Entries(capacity);
    halfway = new Entries(capacity);
  }

  /** Takes these variables. Where they are dependent, rows' own variables stand in. */
  void become(int[] variables) {
    while (!elimination.factor(matrix, variables)) {
      int row = 0;
      for (int column = 0; column < rows; column++) {
        if (elimination.stepOfColumn[column] < 0) {
          while (elimination.stepOfRow[row] >= 0) {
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
      rowAt[elimination.stepOfRow[k]] = k;
      variableAt[elimination.stepOfColumn[k]] = variables[k];
      placeOf[variables[k]] = elimination.stepOfColumn[k];
      reciprocals[k] = 1 / elimination.pivots[k];
    }
    places = rows;
    grown = 0;
    drag = 0;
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

  /** Whether it is time to factor anew. */
  boolean worn() {
    return places == ones.length || drag > (long) FACTORING * (matrix.lines() + FEWEST_EXCHANGES);
  }

  /** B⁻¹·a, by basic variable, for the column of a variable that may enter. */
  void column(int entering, Entries result) {
    for (int entry = matrix.start[entering]; entry < matrix.end[entering]; entry++) {
      sweep.put(elimination.stepOfRow[matrix.index[entry]], matrix.value[entry]);
    }
    sweepColumns(enteringHalfway, result);
  }

  /** B⁻¹·b, by basic variable. */
  void solve(double[] byRow, Entries result) {
    for (int row = 0; row < rows; row++) {
      sweep.put(elimination.stepOfRow[row], byRow[row]);
    }
    sweepColumns(halfway, result);
  }

  /** The row of B⁻¹ that belongs to a variable that is to leave. */
  void row(int leaving, Entries result) {
    sweep.put(placeOf[leaving], 1);
    sweepRows(leavingHalfway, result);
  }

  /** c·B⁻¹, by row. */
  void solveTransposed(Entries byVariable, Entries result) {
    for (int k = 0; k < byVariable.size; k++) {
      sweep.put(placeOf[byVariable.index[k]], byVariable.value[k]);
    }
    sweepRows(halfway, result);
  }

  /** Exchanges the variables of the last {@link #column} and the last {@link #row}. */
  void exchange(int entering, int leaving, double pivot) {
    int old = placeOf[leaving];
    double diagonal = 1 / reciprocals[old];
    reciprocals[old] = 0;
    int place = places++;
    lowerByColumn.open();
    upperByRow.open();
    lowerByRow.open(leavingHalfway.size);
    upperByColumn.open(enteringHalfway.size);
    for (int k = 0; k < leavingHalfway.size; k++) {
      double multiplier = -leavingHalfway.value[k] * diagonal;
      lowerByRow.add(place, leavingHalfway.index[k], multiplier);
      lowerByColumn.add(leavingHalfway.index[k], place, multiplier);
    }
    for (int k = 0; k < enteringHalfway.size; k++) {
      if (reciprocals[enteringHalfway.index[k]] != 0) {
        upperByColumn.add(place, enteringHalfway.index[k], enteringHalfway.value[k]);
        upperByRow.add(enteringHalfway.index[k], place, enteringHalfway.value[k]);
      }
    }
    grown += leavingHalfway.size + enteringHalfway.size;
    drag += grown;
    reciprocals[place] = 1 / (diagonal * pivot);
    variableAt[place] = entering;
    placeOf[entering] = place;
    placeOf[leaving] = -1;
  }

  private void sweepColumns(Entries between, Entries result) {
    sweep.forward(lowerByColumn, ones, between);
    sweep.put(between);
    sweep.backward(upperByColumn, reciprocals, result);
    for (int k = 0; k < result.size; k++) {
      result.index[k] = variableAt[result.index[k]];
    }
  }

  private void sweepRows(Entries between, Entries result) {
    sweep.forward(upperByRow, reciprocals, between);
    sweep.put(between);
    sweep.backward(lowerByRow, ones, halfway);
    result.clear();
    for (int k = 0; k < halfway.size; k++) {
      if (halfway.index[k] < rows) {
        result.add(rowAt[halfway.index[k]], halfway.value[k]);
      }
    }
  }
}
