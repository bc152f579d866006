package io.replan.lp.simplex;

import java.util.Arrays;

/**
 * What the rows pay for a unit of each variable, and which variable should move next: the one on
 * the steepest edge, with lengths kept up by Goldfarb and Reid's recurrence.
 *
 * <p>Only the variables that can move are watched, so a step spends nothing on fixed orders.
 */
final class SteepestEdgePricing {

  private static final double MIN_WEIGHT = 1e-4;

  /** Stands for a product of zero, so that a variable is counted once. */
  private static final double NONZERO_MARK = 1e-100;

  private final SparseMatrix columns;
  private final PiecewiseLinearCosts costs;
  private final SimplexIterate point;
  private final FactoredBasis basis;
  private final MaxScoreIndex ranking;
  private final double[] price;

  /** The cost of a unit more and of a unit less. Infinite where a variable cannot move so. */
  private final double[] costAbove;

  private final double[] costBelow;
  private final double[] weight;

  /** The variables in whose space lengths are measured: those that began as nonbasic. */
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
      PiecewiseLinearCosts curves,
      SimplexIterate point,
      FactoredBasis basis) {
    this.columns = columns;
    this.costs = curves;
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

  /** The prices that exchanges have changed so far, which is what takes the time. */
  long work() {
    return work;
  }

  /**
   * From now on lengths are only estimated (Harris's Devex), which saves a solve in each step. Near
   * an optimum that costs few more steps.
   */
  void switchToDevex() {
    exact = false;
  }

  /** Up to date for every variable only after {@link #recompute}. */
  double price(int variable) {
    return price[variable];
  }

  /** Works out every price from the costs of the basic variables. */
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

  /** Takes note of where a variable now stands. */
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

  /** Watches a variable that has just moved, and whose price is up to date. */
  void moved(int variable) {
    readSlopes(variable);
    activate(variable);
    rank(variable);
  }

  /** The variable to move, or −1 if none saves anything. */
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

  /** Corrects a price whose saving turned out to be rounding error. */
  void clearReducedCost(int variable) {
    price[variable] = rises(variable) ? costAbove[variable] : costBelow[variable];
    rank(variable);
  }

  /**
   * Follows changes in the costs of basic variables. {@link #finishWithoutPivot} must come after.
   */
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

  /** Ends a step in which the basis stays. */
  void finishWithoutPivot() {
    for (; touchedCount > 0; touchedCount--) {
      product[touched[touchedCount - 1]] = 0;
      rank(touched[touchedCount - 1]);
    }
  }

  /**
   * Ends a step with an exchange that the basis is about to make.
   *
   * @param rates how the basic variables move when the entering one moves in its direction
   * @return the pivot as its row gives it, which differs from its column's once errors have grown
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
        double least =
            exact ? (inReferenceFramework[variable] ? 1 : MIN_WEIGHT) + own * ratio * ratio : added;
        weight[variable] = updated > least ? updated : least;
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

  /** Multiplies the last row of B⁻¹ into the watched columns. */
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

  /** Put off until a step needs it, since every solve ends on prices that call for none. */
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
