package io.replan.optimizer.model;

import io.replan.core.plan.Period;
import io.replan.optimizer.linear.Sum;
import io.replan.optimizer.linear.Variable;

/**
 * A whole number of things that flows need and pay for: loads, or a setup.
 *
 * @param use the loads that the flows fill, or the smallest lots that they make
 * @param once whether any use needs exactly one, as with a setup
 */
public record FixedCharge(Variable count, Period period, Sum use, boolean once) {
  private static final double CRUMB = 1e-6;

  /** The count that this much use needs. */
  public double neededFor(double used) {
    double whole = Math.max(0, Math.ceil(used - CRUMB));
    return once ? Math.min(1, whole) : whole;
  }
}
