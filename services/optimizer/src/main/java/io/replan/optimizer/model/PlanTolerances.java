package io.replan.optimizer.model;

/** The numerical tolerances of the optimizer. */
public final class PlanTolerances {
  /** How far a count of loads or setups may be from a whole number and still count as whole. */
  public static final double INTEGRALITY = 1e-6;

  /** A smaller quantity or amount in an LP solution is rounding error. */
  public static final double SOLVER_NOISE = 1e-7;

  /** How far a mean lead time may exceed a whole number of periods without being rounded up. */
  public static final double LEAD_TIME_ROUNDING = 1e-9;

  /** Two quantities that differ by no more than this are the same. */
  public static final double QUANTITY = 1e-6;

  /** How far an order may be from a valid lot size and still count as that size. */
  public static final double LOT_SIZE = 2e-6;

  /** Two LP objectives that differ by no more than this are the same. */
  public static final double OBJECTIVE = 1e-6;

  /** Half a cent: a smaller gap or violation cost does not show in any report. */
  public static final double MONEY = 0.005;

  private PlanTolerances() {}
}
