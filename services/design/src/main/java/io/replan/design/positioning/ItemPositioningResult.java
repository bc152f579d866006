package io.replan.design.positioning;

import io.replan.core.network.ItemId;
import io.replan.design.steady.CostBreakdown;

/**
 * The best allocation found for an item.
 *
 * @param bound a lower bound on the cost of any allocation
 * @param proven whether the requested gap was reached
 * @param flowsFirst the cost of choosing flows without regard to safety stock, and adding it
 *     afterwards
 */
public record ItemPositioningResult(
    ItemId item,
    MarketAllocation allocation,
    double bound,
    boolean proven,
    CostBreakdown flowsFirst) {}
