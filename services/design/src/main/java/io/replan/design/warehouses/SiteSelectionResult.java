package io.replan.design.warehouses;

import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CostBreakdown;
import java.util.List;
import java.util.Map;

/** The outcome of choosing sites under one set of assumptions. */
public sealed interface SiteSelectionResult {
  /**
   * The best network found.
   *
   * @param open the open sites, among those that have a fixed cost
   * @param costs at the freight rates of the tables
   * @param bound a lower bound on the cost of any network under the assumptions
   * @param proven whether the requested gap was reached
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

  /** Why no network was found. */
  enum NoSelection implements SiteSelectionResult, KeywordEnum {
    CANNOT_COVER_DEMAND,
    OUT_OF_TIME
  }
}
