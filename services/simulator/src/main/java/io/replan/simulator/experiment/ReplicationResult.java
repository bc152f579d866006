package io.replan.simulator.experiment;

import io.replan.simulator.run.SimulationRun;

/**
 * One candidate's run, beside what the run allowed.
 *
 * @param hindsight not a number where it was not worked out
 */
public record ReplicationResult(SimulationRun run, double hindsight) {
  public double profit() {
    return run.profit();
  }

  /** Not a number unless hindsight makes a profit, as where only costs are stated. */
  public double shareOfHindsight() {
    return hindsight > 0 ? profit() / hindsight : Double.NaN;
  }
}
