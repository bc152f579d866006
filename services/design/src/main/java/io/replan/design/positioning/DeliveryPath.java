package io.replan.design.positioning;

import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Route;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.MarketDemand;
import java.util.List;

/**
 * A path to a market, from the site that holds its safety stock or directly from a source.
 *
 * @param legs empty if the market is at that site
 * @param peerStock the cycle stock that each unit of flow keeps at a peer; zero for other kinds
 */
public record DeliveryPath(
    Kind kind, MarketDemand demand, List<Route> legs, CostBreakdown perUnit, double peerStock) {
  /** How the goods travel. */
  public enum Kind implements KeywordEnum {
    /** From a supplier or plant, with no stock on the way. */
    DIRECT,
    /** From the site that holds the stock. */
    FROM_STOCK,
    /** Across the dock of a second site. */
    CROSS_DOCK,
    /** Out of cycle stock at a second site, which the first replenishes. */
    PEER
  }

  /** The cost of the whole market's demand. */
  double cost() {
    return demand.mean() * perUnit.total();
  }
}
