package io.replan.optimizer.model;

import io.replan.core.network.Lane;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A whole number of things that flows need and pay for: loads, or a setup.
 *
 * @param use the loads that the flows fill, or the smallest lots that they make
 * @param carrier whose loads these are; none for a setup
 */
public record FixedCharge(
    Variable count, Period period, LinearExpression use, Lane.@Nullable Carrier carrier) {

  /** Whether any use needs exactly one, as with a setup. */
  public boolean isSetup() {
    return carrier == null;
  }

  /** Whether a solution has exactly the count that it needs. */
  public boolean matchesUse(Solution solution) {
    return Math.abs(solution.value(count) - neededFor(solution.value(use)))
        <= PlanTolerances.INTEGRALITY;
  }

  /** Whether a solution pays for a fraction of one. */
  public boolean isFractional(Solution solution) {
    return Math.abs(Math.IEEEremainder(solution.value(count), 1)) > PlanTolerances.INTEGRALITY;
  }

  /** What firm orders need by themselves. */
  public double firmCount() {
    return neededFor(use.constant());
  }

  /** The count that this much use needs. */
  public double neededFor(double used) {
    double whole = Math.max(0, Math.ceil(used - PlanTolerances.INTEGRALITY));
    return isSetup() ? Math.min(1, whole) : whole;
  }
}
