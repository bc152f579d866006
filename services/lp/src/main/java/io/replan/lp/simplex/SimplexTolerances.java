package io.replan.lp.simplex;

/** The numerical tolerances of the simplex method. They apply to the scaled program. */
public final class SimplexTolerances {
  /** An infeasibility below this may be due to rounding in the caller's data. */
  public static final double MARGINAL_VIOLATION = 1e-3;

  /** How far a variable may lie outside its bounds. A shorter step counts as degenerate. */
  static final double FEASIBILITY = 1e-8;

  /** Replaces {@link #FEASIBILITY} when phase one cannot reach that. */
  static final double RELAXED_FEASIBILITY = 5e-7;

  /** Added to the feasibility tolerance, per unit of a variable's value. */
  static final double RELATIVE_FEASIBILITY = 1e-12;

  /** The largest violation after phase one for which {@link #RELAXED_FEASIBILITY} is tried. */
  static final double MAX_RETRIED_VIOLATION = 1e-5;

  /** How far the blocks together may exceed a coupling row. A smaller use counts as none. */
  static final double COUPLING_FEASIBILITY = 1e-6;

  /** The smallest reduced cost for which a variable enters the basis. */
  static final double OPTIMALITY = 1e-8;

  /** The rounding error of a reduced cost, relative to the terms that it is summed from. */
  static final double RELATIVE_OPTIMALITY = 1e-13;

  /** How far the ratio test may pass a breakpoint to find a larger pivot. */
  static final double RATIO_TEST_OVERSHOOT = 1e-9;

  /** The share of the initial slope at which the line search takes the slope for zero. */
  static final double FLAT_SLOPE = 1e-9;

  /** The smallest pivot of a simplex step, and of a singleton in the LU factorization. */
  static final double MIN_PIVOT = 1e-9;

  /** The smallest pivot in the Markowitz elimination. */
  static final double MIN_KERNEL_PIVOT = 1e-10;

  static final double MIN_CRASH_PIVOT = 0.01;

  /** The relative difference between a pivot's row and column values that forces a new LU. */
  static final double PIVOT_AGREEMENT = 1e-8;

  /** A smaller entry of the pivot row, relative to the pivot, leaves a pricing weight as it is. */
  static final double MIN_WEIGHT_UPDATE = 1e-9;

  /** A smaller entry in the result of a triangular solve is dropped. */
  static final double DROP = 1e-13;

  private SimplexTolerances() {}
}
