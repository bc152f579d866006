package io.replan.design.positioning;

import io.replan.design.steady.Costs;
import java.util.List;

/** The answers for all items that have demand. */
public record Positions(List<ItemPositions> items) {
  public Allocation allocation() {
    return new Allocation(
        items.stream().flatMap(item -> item.allocation().shares().stream()).toList());
  }

  public Costs costs() {
    return items.stream().map(item -> item.allocation().costs()).reduce(Costs.NONE, Costs::plus);
  }

  public Costs flowsFirst() {
    return items.stream().map(ItemPositions::flowsFirst).reduce(Costs.NONE, Costs::plus);
  }

  public double bound() {
    return items.stream().mapToDouble(ItemPositions::bound).sum();
  }

  public boolean proven() {
    return items.stream().allMatch(ItemPositions::proven);
  }
}
