package io.replan.optimizer.model;

import io.replan.core.network.Lane;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A fixed charge: an integer column that counts the loads or the setup that some flows need.
 *
 * @param use the fractional loads that the flows fill or, for a setup, their size in minimum lots
 * @param carrier the carrier of the loads; null for a setup
 */
public record FixedCharge(
    Variable count, Period period, LinearExpression use, Lane.@Nullable Carrier carrier) {

  /** Whether any positive use needs a count of exactly one. */
  public boolean isSetup() {
    return carrier == null;
  }

  /** Whether a solution has exactly the count that it needs. */
  public boolean matchesUse(Solution solution) {
    return Math.abs(solution.value(count) - neededFor(solution.value(use)))
        <= PlanTolerances.INTEGRALITY;
  }

  public boolean isFractional(Solution solution) {
    return Math.abs(Math.IEEEremainder(solution.value(count), 1)) > PlanTolerances.INTEGRALITY;
  }

  /** The count that firm orders alone need. */
  public double firmCount() {
    return neededFor(use.constant());
  }

  /** The count that this much use needs. */
  public double neededFor(double used) {
    double whole = Math.max(0, Math.ceil(used - PlanTolerances.INTEGRALITY));
    return isSetup() ? Math.min(1, whole) : whole;
  }
}
