package io.replan.design.warehouses;

import io.replan.design.steady.CostBreakdown;
import io.replan.lp.Deadline;
import java.util.Optional;

/**
 * Finds the factor on all freight rates at which another set of sites becomes cheaper.
 *
 * <p>A network's cost is a line in that factor, and the least cost is the lower envelope of those
 * lines. Solving where two known lines cross either finds a line below both or proves that the
 * crossing is a corner of the envelope.
 */
final class FreightRateSensitivity {
  private final SiteSelectionStudy choice;
  private final SiteSelectionResult.Selection best;
  private final Deadline deadline;

  FreightRateSensitivity(
      SiteSelectionStudy choice, SiteSelectionResult.Selection best, Deadline deadline) {
    this.choice = choice;
    this.best = best;
    this.deadline = deadline;
  }

  /** The first change on the way to a factor: infinite if none, not a number if time ran out. */
  double towards(double factor) {
    return bestAt(factor).map(far -> firstChange(best, far)).orElse(Double.NaN);
  }

  /** The near network has the sites of the best one. */
  private double firstChange(
      SiteSelectionResult.Selection near, SiteSelectionResult.Selection far) {
    CostBreakdown one = near.costs();
    CostBreakdown other = far.costs();
    double steeper = one.freight() - other.freight();
    if (Math.abs(steeper) <= 1e-9 * one.total()) {
      return Double.POSITIVE_INFINITY;
    }
    double crossing = Math.max(0, (other.totalAt(0) - one.totalAt(0)) / steeper);
    SiteSelectionResult.Selection between = bestAt(crossing).orElse(null);
    if (between == null) {
      return Double.NaN;
    }
    if (choice.stopCriteria.proves(one.totalAt(crossing), between.costs().totalAt(crossing))) {
      return far.open().equals(best.open()) ? Double.POSITIVE_INFINITY : crossing;
    }
    double change = firstChange(near, between);
    return Double.isInfinite(change) ? firstChange(between, far) : change;
  }

  private Optional<SiteSelectionResult.Selection> bestAt(double factor) {
    return choice.solve(SiteSelectionAssumptions.freightTimes(factor), deadline)
                instanceof SiteSelectionResult.Selection found
            && found.proven()
        ? Optional.of(found)
        : Optional.empty();
  }
}
