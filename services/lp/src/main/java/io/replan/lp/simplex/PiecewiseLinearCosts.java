package io.replan.lp.simplex;

/**
 * Each variable's convex, piecewise-linear cost. Segment s runs from {@code point[s]} to {@code
 * point[s + 1]}. A variable's first and last segments lie outside its bounds and cost a fine, so a
 * point that breaks a bound has a cost like any other.
 */
public final class PiecewiseLinearCosts {
  final double[] breakpoint;
  final int[] first;
  final int[] last;
  private final double[] slope;
  private double weight = 1;
  private double infeasibilityPenalty = 1;

  /** Room for this many pieces of each variable. */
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

  /** Begins a variable's curve anew, at its lower bound. At least one piece must follow. */
  public void begin(int variable, double lower) {
    breakpoint[first[variable]] = Double.NEGATIVE_INFINITY;
    last[variable] = first[variable] + 1;
    breakpoint[last[variable]] = lower;
  }

  /** Continues a curve up to a point, at a slope that is no less than the one before. */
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

  /** The pieces that a variable has room for. */
  int capacity(int variable) {
    return (variable + 1 < first.length ? first[variable + 1] : breakpoint.length)
        - first[variable]
        - 3;
  }

  /** Takes another's curve, moved down by an offset. At a finite fine, its bounds may be passed. */
  void copy(int variable, PiecewiseLinearCosts from, int source, double offset, double overdraft) {
    boolean soft = overdraft < Double.POSITIVE_INFINITY;
    begin(variable, soft ? Double.NEGATIVE_INFINITY : from.lower(source) - offset);
    if (soft && from.lower(source) > Double.NEGATIVE_INFINITY) {
      extend(variable, from.lower(source) - offset, -overdraft);
    }
    for (int segment = from.first[source] + 1; segment < from.last[source]; segment++) {
      extend(variable, from.breakpoint[segment + 1] - offset, from.slope[segment]);
    }
    if (soft && from.upper(source) < Double.POSITIVE_INFINITY) {
      extend(variable, Double.POSITIVE_INFINITY, overdraft);
    }
  }

  /** How far a value is out of bounds; not above zero if it is within them. */
  double violation(int variable, double value) {
    return Math.max(lower(variable) - value, value - upper(variable));
  }

  /** The cost of a value, counted from the point of the curve that is nearest to zero. */
  double total(int variable, double value) {
    double total = 0;
    for (int segment = first[variable] + 1; segment < last[variable]; segment++) {
      total += slope[segment] * (clamp(segment, value) - clamp(segment, 0));
    }
    return total;
  }

  /** The steeper slope of a bend at zero, where there is one. Else the price nearest to a guess. */
  double priceOfFirstUse(int variable, double guess) {
    int above = above(variable, 0);
    int below = below(variable, 0);
    if (above == below || outside(variable, above) || outside(variable, below)) {
      return nearestBoundedPrice(variable, guess);
    }
    return Math.abs(slope[above]) > Math.abs(slope[below]) ? slope[above] : slope[below];
  }

  /** The nearest price at which the cheapest value is finite. */
  double nearestBoundedPrice(int variable, double price) {
    double raised =
        Double.isFinite(lower(variable)) ? price : Math.max(price, slope[first[variable] + 1]);
    return Double.isFinite(upper(variable)) ? raised : Math.min(raised, slope[last[variable] - 1]);
  }

  /** The value that costs least when each unit earns a price; of equals, the nearest to a wish. */
  double minimiserAt(int variable, double price, double wish) {
    double from = lower(variable);
    double to = from;
    for (int segment = first[variable] + 1; segment < last[variable]; segment++) {
      from = slope[segment] < price ? breakpoint[segment + 1] : from;
      to = slope[segment] <= price ? breakpoint[segment + 1] : to;
    }
    return Math.max(from, Math.min(to, wish));
  }

  private double clamp(int segment, double value) {
    return Math.max(breakpoint[segment], Math.min(breakpoint[segment + 1], value));
  }

  boolean outside(int variable, int segment) {
    return segment == first[variable] || segment == last[variable];
  }

  /** Counts true costs at this weight, and each unit beyond a bound at this fine. */
  void setWeights(double weightOfCosts, double finePerUnit) {
    weight = weightOfCosts;
    infeasibilityPenalty = finePerUnit;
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

  /** The segment in which a rise from just above this value begins; the last if there is none. */
  int above(int variable, double value) {
    int segment = first[variable] + 1;
    while (segment < last[variable] && breakpoint[segment + 1] <= value) {
      segment++;
    }
    return segment;
  }

  /** The segment in which a fall from just below this value begins; the first if there is none. */
  int below(int variable, double value) {
    int segment = last[variable] - 1;
    while (segment > first[variable] && breakpoint[segment] >= value) {
      segment--;
    }
    return segment;
  }
}
