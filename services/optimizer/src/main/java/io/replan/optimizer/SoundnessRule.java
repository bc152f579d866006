package io.replan.optimizer;

import io.replan.lp.Solution;
import io.replan.optimizer.model.ObjectiveTerms;

/**
 * Decides which solutions are fit to act on. Feasibility is not enough: ordering nothing is always
 * feasible, and so is the first point that an interrupted simplex method reaches.
 *
 * <p>No solution is sound unless the relaxation has proven a bound. Given that, one is sound if
 *
 * <ul>
 *   <li>it is within the requested gap; or
 *   <li>it is at least as good as the result of a method that ran to its end; or
 *   <li>it is at least as good as the result of an interrupted method, and within {@link
 *       SolveTuning#MAX_INTERRUPTED_GAP} of the bound.
 * </ul>
 *
 * <p>The published orders and the plan without orders are not the result of any method, so they
 * pass only on their merits.
 */
final class SoundnessRule {
  private final ObjectiveTerms terms;
  private final OptimalityGap gap;
  private double worstFinished = Double.POSITIVE_INFINITY;
  private double worstInterrupted = Double.POSITIVE_INFINITY;

  SoundnessRule(ObjectiveTerms terms, OptimalityGap gap) {
    this.terms = terms;
    this.gap = gap;
  }

  /** Notes what a method found, and whether all steps that led to it ran to their end. */
  void addResult(Solution result, boolean finished) {
    if (finished) {
      worstFinished = Math.min(worstFinished, terms.penalisedObjective(result));
    } else {
      worstInterrupted = Math.min(worstInterrupted, terms.penalisedObjective(result));
    }
  }

  boolean accepts(Solution solution) {
    if (!gap.hasProvenBound()) {
      return false;
    }
    double value = terms.penalisedObjective(solution);
    if (value >= worstFinished) {
      return true;
    }
    double share = value >= worstInterrupted ? SolveTuning.MAX_INTERRUPTED_GAP : 0;
    double allowed = Math.max(gap.requested(solution), share * Math.abs(terms.objective(solution)));
    return gap.isWithin(allowed, solution, () -> gap.objectiveBound(solution));
  }
}
