package io.replan.lp.simplex;

/**
 * The long-step ratio test: follows an edge across breakpoints until the cost stops falling, and
 * never takes a feasible variable out of bounds. Among breakpoints at nearly the same step it picks
 * the largest pivot, which keeps the basis well conditioned (Harris 1973).
 */
final class LongStepLineSearch {

  /** The basic variables that crossed into another segment, each with its change of slope. */
  final SparseVector passed;

  /** The leaving variable, with its rate of change and the breakpoint that it reached. */
  int blocker;

  double blockerRate;
  double blockedAt;
  double step;

  private final PiecewiseLinearCosts costs;
  private final SimplexIterate point;
  private final SparseVector candidates;
  private final int[] startedIn;

  LongStepLineSearch(PiecewiseLinearCosts costs, SimplexIterate point, int rows) {
    this.costs = costs;
    this.point = point;
    passed = new SparseVector(rows + 1);
    candidates = new SparseVector(rows + 1);
    startedIn = new int[rows + 1];
  }

  /**
   * Finds the step, and moves variables to the segments in which it ends.
   *
   * @param rates the change of each basic variable per unit of step
   * @param direction the change of the entering variable per unit of step: 1 or −1
   * @param saving the initial decrease in cost per unit of step
   * @return false if the edge is an unbounded ray
   */
  boolean findStep(SparseVector rates, int entering, double direction, double saving) {
    candidates.clear();
    double limit = consider(entering, direction, saving, Double.POSITIVE_INFINITY);
    for (int k = 0; k < rates.size; k++) {
      if (Math.abs(rates.value[k]) > SimplexTolerances.MIN_PIVOT) {
        limit = consider(rates.index[k], rates.value[k], saving, limit);
      }
    }
    int kept = 0;
    for (int k = 0; k < candidates.size; k++) {
      if (distance(candidates.index[k], candidates.value[k])
          <= limit * Math.abs(candidates.value[k])) {
        startedIn[kept] = point.segment[candidates.index[k]];
        candidates.index[kept] = candidates.index[k];
        candidates.value[kept++] = candidates.value[k];
      }
    }
    candidates.size = kept;
    if (!walk(entering, saving)) {
      return false;
    }
    passed.clear();
    for (int k = 0; k < candidates.size; k++) {
      int variable = candidates.index[k];
      if (variable != entering && point.segment[variable] != startedIn[k]) {
        passed.add(
            variable, point.marginalCost(variable) - costs.marginalCost(variable, startedIn[k]));
      }
    }
    return true;
  }

  /**
   * Adds a variable as a candidate if its next breakpoint is within the step limit. Returns the new
   * limit, which is lower if that breakpoint alone would end the descent.
   */
  private double consider(int variable, double rate, double saving, double limit) {
    double speed = Math.abs(rate);
    double distance = distance(variable, rate);
    if (distance > limit * speed || distance == Double.POSITIVE_INFINITY) {
      return limit;
    }
    candidates.add(variable, rate);
    return slopeIncrease(variable, rate) >= saving
        ? Math.min(limit, (distance + SimplexTolerances.RATIO_TEST_OVERSHOOT) / speed)
        : limit;
  }

  /** Crosses the candidates' breakpoints in order, until the slope is no longer negative. */
  private boolean walk(int entering, double saving) {
    double left = saving;
    while (true) {
      double reach = Double.POSITIVE_INFINITY;
      for (int k = 0; k < candidates.size; k++) {
        double far =
            (distance(candidates.index[k], candidates.value[k])
                    + SimplexTolerances.RATIO_TEST_OVERSHOOT)
                / Math.abs(candidates.value[k]);
        reach = far < reach ? far : reach;
      }
      if (reach == Double.POSITIVE_INFINITY) {
        return false;
      }
      int fastest = -1;
      double best = 0;
      for (int k = 0; k < candidates.size; k++) {
        if (within(k, reach)) {
          double loss = slopeIncrease(candidates.index[k], candidates.value[k]);
          double merit = Math.abs(candidates.value[k]) * (candidates.index[k] == entering ? 2 : 1);
          merit *= loss >= left ? 10 : 1;
          if (merit > best) {
            best = merit;
            fastest = k;
          }
        }
      }
      int variable = candidates.index[fastest];
      double rate = candidates.value[fastest];
      left -= slopeIncrease(variable, rate);
      if (left <= SimplexTolerances.FLAT_SLOPE * saving) {
        blocker = variable;
        blockerRate = rate;
        blockedAt = costs.breakpoint[point.segment[variable] + (rate > 0 ? 1 : 0)];
        step = distance(variable, rate) / Math.abs(rate);
        return true;
      }
      point.segment[variable] += rate > 0 ? 1 : -1;
    }
  }

  private boolean within(int k, double reach) {
    return distance(candidates.index[k], candidates.value[k]) / Math.abs(candidates.value[k])
        <= reach;
  }

  private double distance(int variable, double rate) {
    int segment = point.segment[variable];
    double distance =
        rate > 0
            ? costs.breakpoint[segment + 1] - point.value[variable]
            : point.value[variable] - costs.breakpoint[segment];
    return distance > 0 ? distance : 0;
  }

  /** The rise in the edge's slope at a variable's next breakpoint; infinite at a bound. */
  private double slopeIncrease(int variable, double rate) {
    int next = point.segment[variable] + (rate > 0 ? 1 : -1);
    return costs.outside(variable, next)
        ? Double.POSITIVE_INFINITY
        : rate * (costs.marginalCost(variable, next) - point.marginalCost(variable));
  }
}
