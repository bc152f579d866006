package io.replan.design.warehouses;

import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CostBreakdown;
import java.util.List;
import java.util.Map;

/** What came of choosing sites under a premise. */
public sealed interface SiteSelectionResult {
  /**
   * The best network found.
   *
   * @param open the chosen ones among the sites that have a fixed cost
   * @param costs at the freight rates of the tables
   * @param bound no network costs less under the premise
   * @param proven whether the bound is as close as was asked
   */
  record Selection(
      List<SiteId> open,
      Map<Route, Double> flows,
      CostBreakdown costs,
      double bound,
      boolean proven)
      implements SiteSelectionResult {
    public double cost() {
      return costs.total();
    }
  }

  /** There is no network to show. */
  enum NoSelection implements SiteSelectionResult, KeywordEnum {
    CANNOT_COVER_DEMAND,
    OUT_OF_TIME
  }
}
