package io.replan.lp.simplex;

/**
 * The current point: each variable's value, and the segment that gives each basic variable its
 * cost. A nonbasic variable is at a breakpoint, or still at its starting value (superbasic).
 */
final class SimplexIterate {

  final double[] value;
  final int[] segment;

  /** How far a basic variable may lie outside its segment. */
  double tolerance;

  private final PiecewiseLinearCosts costs;

  SimplexIterate(PiecewiseLinearCosts costs, double[] start) {
    this.costs = costs;
    value = start;
    segment = new int[start.length];
  }

  /** The segment in which a nonbasic variable would begin to move. */
  int segmentAhead(int variable, boolean rising) {
    return rising ? costs.above(variable, value[variable]) : costs.below(variable, value[variable]);
  }

  /** Brings a nonbasic variable within its bounds, and onto a breakpoint that is very near. */
  void snapNonbasic(int variable) {
    if (costs.fixed(variable)) {
      value[variable] = costs.lower(variable);
      return;
    }
    double at = value[variable];
    int above = costs.above(variable, at);
    if (above == costs.last[variable] || at <= costs.breakpoint[above] + toleranceAt(at)) {
      value[variable] = costs.breakpoint[above];
    } else if (at >= costs.breakpoint[above + 1] - toleranceAt(at)) {
      value[variable] = costs.breakpoint[above + 1];
    }
  }

  /**
   * Finds the segment of a basic variable's value, and returns whether that is within its bounds.
   */
  boolean locateBasic(int variable) {
    double at = value[variable];
    double slack = toleranceAt(at);
    int now = segment[variable];
    if (at < costs.lower(variable) - slack) {
      segment[variable] = costs.first[variable];
    } else if (at > costs.upper(variable) + slack) {
      segment[variable] = costs.last[variable];
    } else if (now <= costs.first[variable]
        || now >= costs.last[variable]
        || at < costs.breakpoint[now] - slack
        || at > costs.breakpoint[now + 1] + slack) {
      segment[variable] = Math.min(costs.above(variable, at), costs.last[variable] - 1);
    }
    return !costs.outside(variable, segment[variable]);
  }

  double marginalCost(int variable) {
    return costs.marginalCost(variable, segment[variable]);
  }

  private double toleranceAt(double at) {
    return tolerance + SimplexTolerances.RELATIVE_FEASIBILITY * Math.abs(at);
  }
}
