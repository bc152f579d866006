package io.replan.optimizer.simplex;

/**
 * Each variable's convex, piecewise-linear cost. Segment s runs from {@code point[s]} to {@code
 * point[s + 1]}. A variable's first and last segments lie outside its bounds and cost a fine, so a
 * point that breaks a bound has a cost like any other.
 */
public final class Curves {
  final double[] point;
  final int[] first;
  final int[] last;
  private final double[] slope;
  private double weight = 1;
  private double fine = 1;

  /** Room for this many pieces of each variable. */
  public Curves(int[] pieces) {
    first = new int[pieces.length];
    last = new int[pieces.length];
    int size = 0;
    for (int variable = 0; variable < pieces.length; variable++) {
      first[variable] = size;
      size += pieces[variable] + 3;
    }
    point = new double[size];
    slope = new double[size];
  }

  /** Begins a variable's curve anew, at its lower bound. At least one piece must follow. */
  public void begin(int variable, double lower) {
    point[first[variable]] = Double.NEGATIVE_INFINITY;
    last[variable] = first[variable] + 1;
    point[last[variable]] = lower;
  }

  /** Continues a curve up to a point, at a slope that is no less than the one before. */
  public void extend(int variable, double to, double perUnit) {
    slope[last[variable]++] = perUnit;
    point[last[variable]] = to;
    point[last[variable] + 1] = Double.POSITIVE_INFINITY;
  }

  double lower(int variable) {
    return point[first[variable] + 1];
  }

  double upper(int variable) {
    return point[last[variable]];
  }

  int pieces(int variable) {
    return last[variable] - first[variable] - 1;
  }

  boolean outside(int variable, int segment) {
    return segment == first[variable] || segment == last[variable];
  }

  /** Counts true costs at this weight, and each unit beyond a bound at this fine. */
  void charge(double weightOfCosts, double finePerUnit) {
    weight = weightOfCosts;
    fine = finePerUnit;
  }

  double cost(int variable, int segment) {
    if (segment == first[variable]) {
      return weight * slope[segment + 1] - fine;
    }
    return segment == last[variable] ? weight * slope[segment - 1] + fine : weight * slope[segment];
  }

  double steepest() {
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
    while (segment < last[variable] && point[segment + 1] <= value) {
      segment++;
    }
    return segment;
  }

  /** The segment in which a fall from just below this value begins; the first if there is none. */
  int below(int variable, double value) {
    int segment = last[variable] - 1;
    while (segment > first[variable] && point[segment] >= value) {
      segment--;
    }
    return segment;
  }
}
