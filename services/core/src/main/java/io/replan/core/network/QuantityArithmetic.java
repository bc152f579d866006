package io.replan.core.network;

/** Arithmetic rounded to millionths, so that a sum does not depend on the order of its terms. */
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

  /** The difference of two quantities, or zero if it would be negative. */
  public static double remaining(double of, double taken) {
    return Math.max(0, sum(of, -taken));
  }
}
