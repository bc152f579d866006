package io.replan.design.positioning;

import io.replan.core.network.ItemId;
import io.replan.design.steady.CostBreakdown;

/**
 * The best allocation found for an item.
 *
 * @param bound no allocation costs less
 * @param proven whether the bound is as close as was asked
 * @param flowsFirst the cost of choosing flows without regard to safety stock, and adding it after
 */
public record ItemPositioningResult(
    ItemId item,
    MarketAllocation allocation,
    double bound,
    boolean proven,
    CostBreakdown flowsFirst) {}
