package io.replan.simulator.experiment;

import io.replan.simulator.run.SimulationRun;

/**
 * One run of one policy, with its {@link PerfectInformationBound}.
 *
 * @param hindsight the bound, or NaN if it was not computed
 */
public record ReplicationResult(SimulationRun run, double hindsight) {
  public double profit() {
    return run.profit();
  }

  /**
   * Profit plus closing stock at cost, with goods under way. Policies are compared by this, since
   * profit alone favours the one that ends with empty shelves.
   */
  public double profitPlusStock() {
    return profit() + run.closingValue();
  }

  /**
   * Profit as a share of the bound. NaN unless the bound is positive, which it is not in a network
   * with costs but no prices.
   */
  public double shareOfHindsight() {
    return hindsight > 0 ? profit() / hindsight : Double.NaN;
  }
}
