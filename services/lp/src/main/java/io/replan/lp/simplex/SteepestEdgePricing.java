package io.replan.lp.simplex;

import java.util.Arrays;

/**
 * Maintains each variable's price y·a and chooses the entering variable. It uses steepest edge
 * (Goldfarb and Reid 1977), with weights measured in a reference framework (Forrest and Goldfarb
 * 1992).
 *
 * <p>Steps update only the <em>active</em> variables, those that can move, so fixed ones cost
 * nothing.
 */
final class SteepestEdgePricing {

  private static final double MIN_WEIGHT = 1e-4;

  /** Added to a pivot row entry so that it is never zero, which marks the variable as touched. */
  private static final double NONZERO_MARK = 1e-100;

  private final SparseMatrix columns;
  private final PiecewiseLinearCosts costs;
  private final SimplexIterate point;
  private final FactoredBasis basis;
  private final MaxScoreIndex ranking;
  private final double[] price;

  /** A nonbasic variable's slope above and below its value; infinite at a bound. */
  private final double[] costAbove;

  private final double[] costBelow;
  private final double[] weight;

  /** The reference framework: the variables that were nonbasic at the start. */
  private final boolean[] inReferenceFramework;

  private final boolean[] active;
  private final SparseMatrix activeByRow = new SparseMatrix();
  private final int[] rowLengths;
  private final double[] product;
  private final int[] touched;
  private final double[] denseByRow;
  private final SparseVector byVariable;
  private final SparseVector byRow;
  private int touchedCount;
  private long work;
  private boolean exact = true;
  private boolean activeRowsBuilt;

  SteepestEdgePricing(
      SparseMatrix columns,
      SparseMatrix rows,
      PiecewiseLinearCosts costs,
      SimplexIterate point,
      FactoredBasis basis) {
    this.columns = columns;
    this.costs = costs;
    this.point = point;
    this.basis = basis;
    int variables = columns.lines();
    ranking = new MaxScoreIndex(variables);
    price = new double[variables];
    costAbove = new double[variables];
    costBelow = new double[variables];
    weight = new double[variables];
    inReferenceFramework = new boolean[variables];
    active = new boolean[variables];
    product = new double[variables];
    touched = new int[variables + 1];
    rowLengths = new int[rows.lines()];
    Arrays.setAll(rowLengths, rows::length);
    denseByRow = new double[rows.lines()];
    byVariable = new SparseVector(rows.lines());
    byRow = new SparseVector(rows.lines());
    Arrays.fill(weight, 1);
    for (int variable = 0; variable < variables; variable++) {
      inReferenceFramework[variable] = !basis.contains(variable);
    }
  }

  /** The number of price updates so far: a measure of effort that is the same on any machine. */
  long work() {
    return work;
  }

  /**
   * Uses Devex estimates of the weights (Harris 1973) from now on. That saves a BTRAN in each step,
   * and near an optimum costs few extra steps.
   */
  void switchToDevex() {
    exact = false;
  }

  /** Up to date for every variable only after {@link #recompute}. */
  double price(int variable) {
    return price[variable];
  }

  /** Recomputes every price from the costs of the basic variables. */
  void recompute() {
    byVariable.clear();
    for (int variable = 0; variable < price.length; variable++) {
      if (basis.contains(variable)) {
        byVariable.add(variable, point.marginalCost(variable));
      }
    }
    basis.btran(byVariable, byRow);
    byRow.scatter(denseByRow);
    for (int variable = 0; variable < price.length; variable++) {
      price[variable] = columns.dot(variable, denseByRow);
      rank(variable);
    }
    byRow.erase(denseByRow);
    activeRowsBuilt = false;
  }

  /** Reads the slopes on both sides of a variable's current value. */
  void readSlopes(int variable) {
    costAbove[variable] = Double.POSITIVE_INFINITY;
    costBelow[variable] = Double.NEGATIVE_INFINITY;
    if (!basis.contains(variable) && !costs.fixed(variable)) {
      int above = point.segmentAhead(variable, true);
      int below = point.segmentAhead(variable, false);
      if (!costs.outside(variable, above)) {
        costAbove[variable] = costs.marginalCost(variable, above);
      }
      if (!costs.outside(variable, below)) {
        costBelow[variable] = costs.marginalCost(variable, below);
      }
    }
  }

  /** Updates the slopes and score of a variable that has just moved, whose price is current. */
  void moved(int variable) {
    readSlopes(variable);
    activate(variable);
    rank(variable);
  }

  /** The entering variable, or −1 if no reduced cost is favourable. */
  int best() {
    int best = ranking.best();
    if (best >= 0 && !activeRowsBuilt) {
      buildActiveRows();
    }
    return best;
  }

  boolean rises(int variable) {
    return price[variable] > costAbove[variable];
  }

  /** Sets to zero a reduced cost that turned out to be rounding error. */
  void clearReducedCost(int variable) {
    price[variable] = rises(variable) ? costAbove[variable] : costBelow[variable];
    rank(variable);
  }

  /** Updates prices for new costs of basic variables. One of the two finish methods must follow. */
  void applyCostChanges(SparseVector changes) {
    basis.btran(changes, byRow);
    int[] index = activeByRow.index;
    double[] value = activeByRow.value;
    int count = touchedCount;
    for (int k = 0; k < byRow.size; k++) {
      int row = byRow.index[k];
      for (int entry = activeByRow.start[row], end = activeByRow.end[row]; entry < end; entry++) {
        int variable = index[entry];
        price[variable] += byRow.value[k] * value[entry];
        touched[count] = variable;
        count += product[variable] == 0 ? 1 : 0;
        product[variable] = NONZERO_MARK;
      }
    }
    touchedCount = count;
  }

  /** Ends a step that leaves the basis unchanged. */
  void finishWithoutPivot() {
    for (; touchedCount > 0; touchedCount--) {
      product[touched[touchedCount - 1]] = 0;
      rank(touched[touchedCount - 1]);
    }
  }

  /**
   * Updates prices and weights for a basis change. Call it before the basis is updated.
   *
   * @param rates the change of each basic variable per unit of step
   * @return the pivot computed from its row; a difference from {@code pivot} shows numerical error
   */
  double finishWithPivot(
      int entering, double direction, SparseVector rates, int leaving, double pivot) {
    basis.btranRow(leaving, byRow);
    computePivotRow();
    double own = inReferenceFramework[entering] ? 1 : 0;
    double length = own;
    byVariable.clear();
    for (int k = 0; k < rates.size; k++) {
      if (inReferenceFramework[rates.index[k]]) {
        byVariable.add(rates.index[k], -direction * rates.value[k]);
        length += rates.value[k] * rates.value[k];
      }
    }
    byRow.clear();
    if (exact) {
      basis.btran(byVariable, byRow);
    }
    byRow.scatter(denseByRow);
    double check = product[entering];
    double change = point.marginalCost(entering) - price[entering];
    double perPivot = 1 / pivot;
    for (int k = 0; k < touchedCount; k++) {
      int variable = touched[k];
      double ratio = product[variable] * perPivot;
      product[variable] = 0;
      price[variable] += change * ratio;
      if (Math.abs(ratio) > SimplexTolerances.MIN_WEIGHT_UPDATE) {
        double added = ratio * ratio * length;
        double updated =
            exact
                ? weight[variable] + added - 2 * ratio * columns.dot(variable, denseByRow)
                : weight[variable];
        double minimum =
            exact ? (inReferenceFramework[variable] ? 1 : MIN_WEIGHT) + own * ratio * ratio : added;
        weight[variable] = updated > minimum ? updated : minimum;
      }
      rank(variable);
    }
    work += touchedCount;
    touchedCount = 0;
    byRow.erase(denseByRow);
    price[leaving] = point.marginalCost(leaving) + change * perPivot;
    weight[leaving] = Math.max(MIN_WEIGHT, length * perPivot * perPivot);
    return check;
  }

  /** Multiplies the leaving variable's row of B⁻¹ by the active columns. */
  private void computePivotRow() {
    int count = touchedCount;
    int[] index = activeByRow.index;
    double[] value = activeByRow.value;
    for (int k = 0; k < byRow.size; k++) {
      int row = byRow.index[k];
      double times = byRow.value[k];
      for (int entry = activeByRow.start[row], end = activeByRow.end[row]; entry < end; entry++) {
        int variable = index[entry];
        double before = product[variable];
        touched[count] = variable;
        count += before == 0 ? 1 : 0;
        product[variable] = before + times * value[entry] + NONZERO_MARK;
      }
    }
    touchedCount = count;
  }

  /** Builds the active columns by row. It is deferred because many refreshes lead to no step. */
  private void buildActiveRows() {
    activeByRow.clear();
    for (int length : rowLengths) {
      activeByRow.open(length);
    }
    for (int variable = 0; variable < price.length; variable++) {
      active[variable] = false;
      if (saving(variable) > Double.NEGATIVE_INFINITY) {
        activate(variable);
      }
    }
    activeRowsBuilt = true;
  }

  private void activate(int variable) {
    if (!active[variable]) {
      active[variable] = true;
      for (int entry = columns.start[variable]; entry < columns.end[variable]; entry++) {
        activeByRow.add(columns.index[entry], variable, columns.value[entry]);
      }
    }
  }

  private double saving(int variable) {
    double rising = price[variable] - costAbove[variable];
    double falling = costBelow[variable] - price[variable];
    return rising > falling ? rising : falling;
  }

  private void rank(int variable) {
    double saving = saving(variable);
    ranking.set(
        variable, saving > SimplexTolerances.OPTIMALITY ? saving * saving / weight[variable] : 0);
  }
}
