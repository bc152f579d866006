package io.replan.design.warehouses;

import io.replan.design.steady.CostBreakdown;
import io.replan.lp.Deadline;
import java.util.Optional;

/**
 * Finds the factor on all freight rates at which another set of sites becomes cheaper.
 *
 * <p>A network's cost is linear in that factor, so the optimal cost is the lower envelope of those
 * lines. Solving at the intersection of two known lines either finds a line below both, or proves
 * that the intersection is a breakpoint of the envelope.
 */
record FreightRateSensitivity(
    SiteSelectionStudy study, SiteSelectionResult.Selection best, Deadline deadline) {
  /**
   * The first factor between 1 and the given one at which the best sites change. Infinite if there
   * is none, and NaN if time ran out.
   */
  double towards(double factor) {
    return bestAt(factor).map(far -> firstChange(best, far)).orElse(Double.NaN);
  }

  /**
   * The first breakpoint between two solutions at which the sites change. {@code near} has the same
   * sites as the best network.
   */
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
    if (study.stopCriteria.proves(one.totalAt(crossing), between.costs().totalAt(crossing))) {
      return far.open().equals(best.open()) ? Double.POSITIVE_INFINITY : crossing;
    }
    double change = firstChange(near, between);
    return Double.isInfinite(change) ? firstChange(between, far) : change;
  }

  private Optional<SiteSelectionResult.Selection> bestAt(double factor) {
    return study.solve(SiteSelectionAssumptions.freightTimes(factor), deadline)
                instanceof SiteSelectionResult.Selection found
            && found.proven()
        ? Optional.of(found)
        : Optional.empty();
  }
}
