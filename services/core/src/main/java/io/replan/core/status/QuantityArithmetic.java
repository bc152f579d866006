package io.replan.core.status;

/** Sums in millionths, which come out the same in any order. */
public final class QuantityArithmetic {
  private static final double SCALE = 1e6;

  private QuantityArithmetic() {}

  public static double round(double quantity) {
    // Adding zero turns a negative zero into a plain one.
    return Math.rint(quantity * SCALE) / SCALE + 0.0;
  }

  public static double sum(double a, double b) {
    return round(round(a) + round(b));
  }

  /** What is left of one quantity after another, never less than nothing. */
  public static double remaining(double of, double taken) {
    return Math.max(0, sum(of, -taken));
  }
}
