package io.replan.lp.simplex;

/**
 * Each variable's convex, piecewise-linear cost function. Segment s runs from {@code breakpoint[s]}
 * to {@code breakpoint[s + 1]}. A variable's first and last segments lie outside its bounds and
 * carry an infeasibility penalty, so one objective serves both simplex phases.
 */
public final class PiecewiseLinearCosts {
  final double[] breakpoint;
  final int[] first;
  final int[] last;
  private final double[] slope;
  private double weight = 1;
  private double infeasibilityPenalty = 1;

  /** Allocates this many segments, within the bounds, for each variable. */
  public PiecewiseLinearCosts(int[] pieces) {
    first = new int[pieces.length];
    last = new int[pieces.length];
    int size = 0;
    for (int variable = 0; variable < pieces.length; variable++) {
      first[variable] = size;
      size += pieces[variable] + 3;
    }
    breakpoint = new double[size];
    slope = new double[size];
  }

  /**
   * Restarts a variable's function at its lower bound. At least one {@link #extend} must follow.
   */
  public void begin(int variable, double lower) {
    breakpoint[first[variable]] = Double.NEGATIVE_INFINITY;
    last[variable] = first[variable] + 1;
    breakpoint[last[variable]] = lower;
  }

  /** Appends a segment, whose slope must be no less than the previous one. */
  public void extend(int variable, double to, double perUnit) {
    slope[last[variable]++] = perUnit;
    breakpoint[last[variable]] = to;
    breakpoint[last[variable] + 1] = Double.POSITIVE_INFINITY;
  }

  double lower(int variable) {
    return breakpoint[first[variable] + 1];
  }

  double upper(int variable) {
    return breakpoint[last[variable]];
  }

  boolean fixed(int variable) {
    return lower(variable) == upper(variable);
  }

  /** The number of segments allocated for a variable. */
  int capacity(int variable) {
    return (variable + 1 < first.length ? first[variable + 1] : breakpoint.length)
        - first[variable]
        - 3;
  }

  /**
   * Copies a function, with its breakpoints reduced by an offset. A finite penalty turns its bounds
   * into soft ones with that slope.
   */
  void copy(int variable, PiecewiseLinearCosts from, int source, double offset, double penalty) {
    boolean soft = penalty < Double.POSITIVE_INFINITY;
    begin(variable, soft ? Double.NEGATIVE_INFINITY : from.lower(source) - offset);
    if (soft && from.lower(source) > Double.NEGATIVE_INFINITY) {
      extend(variable, from.lower(source) - offset, -penalty);
    }
    for (int segment = from.first[source] + 1; segment < from.last[source]; segment++) {
      extend(variable, from.breakpoint[segment + 1] - offset, from.slope[segment]);
    }
    if (soft && from.upper(source) < Double.POSITIVE_INFINITY) {
      extend(variable, Double.POSITIVE_INFINITY, penalty);
    }
  }

  /** How far a value is out of bounds; not above zero if it is within them. */
  double violation(int variable, double value) {
    return Math.max(lower(variable) - value, value - upper(variable));
  }

  /** The cost of a value, relative to the value within the bounds that is nearest to zero. */
  double total(int variable, double value) {
    double total = 0;
    for (int segment = first[variable] + 1; segment < last[variable]; segment++) {
      total += slope[segment] * (clamp(segment, value) - clamp(segment, 0));
    }
    return total;
  }

  /**
   * A multiplier for a coupling row that no block uses: the steeper slope at a breakpoint at zero,
   * or without one the valid price nearest to a guess.
   */
  double priceOfFirstUse(int variable, double guess) {
    int above = above(variable, 0);
    int below = below(variable, 0);
    if (above == below || outside(variable, above) || outside(variable, below)) {
      return nearestBoundedPrice(variable, guess);
    }
    return Math.abs(slope[above]) > Math.abs(slope[below]) ? slope[above] : slope[below];
  }

  /** The nearest price at which {@link #minimiserAt} is finite. */
  double nearestBoundedPrice(int variable, double price) {
    double raised =
        Double.isFinite(lower(variable)) ? price : Math.max(price, slope[first[variable] + 1]);
    return Double.isFinite(upper(variable)) ? raised : Math.min(raised, slope[last[variable] - 1]);
  }

  /** The x that minimises cost(x) − price · x. Ties go to the x nearest to a preferred value. */
  double minimiserAt(int variable, double price, double preferred) {
    double from = lower(variable);
    double to = from;
    for (int segment = first[variable] + 1; segment < last[variable]; segment++) {
      from = slope[segment] < price ? breakpoint[segment + 1] : from;
      to = slope[segment] <= price ? breakpoint[segment + 1] : to;
    }
    return Math.max(from, Math.min(to, preferred));
  }

  private double clamp(int segment, double value) {
    return Math.max(breakpoint[segment], Math.min(breakpoint[segment + 1], value));
  }

  boolean outside(int variable, int segment) {
    return segment == first[variable] || segment == last[variable];
  }

  /**
   * Sets the weight of the true costs, zero in phase one, and the penalty per unit of violation.
   */
  void setWeights(double weightOfCosts, double penaltyPerUnit) {
    weight = weightOfCosts;
    infeasibilityPenalty = penaltyPerUnit;
  }

  double marginalCost(int variable, int segment) {
    if (segment == first[variable]) {
      return weight * slope[segment + 1] - infeasibilityPenalty;
    }
    return segment == last[variable]
        ? weight * slope[segment - 1] + infeasibilityPenalty
        : weight * slope[segment];
  }

  double maxSlope() {
    double steepest = 0;
    for (int variable = 0; variable < first.length; variable++) {
      for (int segment = first[variable] + 1; segment < last[variable]; segment++) {
        steepest = Math.max(steepest, Math.abs(slope[segment]));
      }
    }
    return steepest;
  }

  /** The segment just above a value, or the last one if the value is at its upper bound. */
  int above(int variable, double value) {
    int segment = first[variable] + 1;
    while (segment < last[variable] && breakpoint[segment + 1] <= value) {
      segment++;
    }
    return segment;
  }

  /** The segment just below a value, or the first one if the value is at its lower bound. */
  int below(int variable, double value) {
    int segment = last[variable] - 1;
    while (segment > first[variable] && breakpoint[segment] >= value) {
      segment--;
    }
    return segment;
  }
}
