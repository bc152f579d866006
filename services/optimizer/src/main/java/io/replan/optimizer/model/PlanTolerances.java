package io.replan.optimizer.model;

/** The numerical tolerances of the optimizer. */
public final class PlanTolerances {
  /** How far a count of loads or setups may be from a whole number and still count as whole. */
  public static final double INTEGRALITY = 1e-6;

  /** A smaller quantity or amount in an LP solution is rounding error. */
  public static final double SOLVER_NOISE = 1e-7;

  /** How far a mean lead time may exceed a whole number of periods without being rounded up. */
  public static final double LEAD_TIME_ROUNDING = 1e-9;

  private PlanTolerances() {}
}
