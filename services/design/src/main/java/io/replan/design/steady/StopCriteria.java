package io.replan.design.steady;

import io.replan.lp.Deadline;

/**
 * When a solve may stop.
 *
 * @param gap the relative optimality gap that is good enough
 * @param seconds the time limit
 */
public record StopCriteria(double gap, double seconds) {
  /** The solvers' precision. A smaller gap cannot be distinguished from zero. */
  private static final double GAP_TOLERANCE = 1e-7;

  /** Whether a cost is within the gap of its lower bound. */
  public boolean proves(double cost, double bound) {
    return cost - bound <= (gap + GAP_TOLERANCE) * Math.abs(cost);
  }

  public Deadline deadline() {
    return Deadline.in(seconds, System::nanoTime);
  }
}
