package io.replan.design.positioning;

import io.replan.design.steady.CostBreakdown;
import java.util.List;

/** The results for all items that have demand. */
public record StockPositioningResult(List<ItemPositioningResult> items) {
  public MarketAllocation allocation() {
    return new MarketAllocation(
        items.stream().flatMap(item -> item.allocation().shares().stream()).toList());
  }

  public CostBreakdown costs() {
    return items.stream()
        .map(item -> item.allocation().costs())
        .reduce(CostBreakdown.NONE, CostBreakdown::plus);
  }

  public CostBreakdown flowsFirst() {
    return items.stream()
        .map(ItemPositioningResult::flowsFirst)
        .reduce(CostBreakdown.NONE, CostBreakdown::plus);
  }

  public double bound() {
    return items.stream().mapToDouble(ItemPositioningResult::bound).sum();
  }

  public boolean proven() {
    return items.stream().allMatch(ItemPositioningResult::proven);
  }
}
