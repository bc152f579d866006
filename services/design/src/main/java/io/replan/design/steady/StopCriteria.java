package io.replan.design.steady;

import io.replan.lp.Deadline;

/**
 * When a solve may stop.
 *
 * @param gap the share of the cost that may remain unproven
 */
public record StopCriteria(double gap, double seconds) {
  /** Solvers work to about this precision, so no smaller gap can be told from none. */
  private static final double GAP_TOLERANCE = 1e-7;

  /** Whether a cost is close enough to its lower bound. */
  public boolean proves(double cost, double bound) {
    return cost - bound <= (gap + GAP_TOLERANCE) * Math.abs(cost);
  }

  public Deadline deadline() {
    return Deadline.in(seconds, System::nanoTime);
  }
}
