package io.replan.design.steady;

import java.util.EnumMap;

/** Costs by category. Immutable. */
public final class CostBreakdown {
  public static final CostBreakdown NONE = new CostBreakdown(new EnumMap<>(CostCategory.class));

  private final EnumMap<CostCategory, Double> amounts;
  private final double total;

  private CostBreakdown(EnumMap<CostCategory, Double> amounts) {
    this.amounts = amounts;
    double sum = 0;
    for (double amount : amounts.values()) {
      sum += amount;
    }
    total = sum;
  }

  public double amount(CostCategory category) {
    return amounts.getOrDefault(category, 0.0);
  }

  public double total() {
    return total;
  }

  public double freight() {
    return amount(CostCategory.INBOUND_FREIGHT)
        + amount(CostCategory.TRANSFER_FREIGHT)
        + amount(CostCategory.OUTBOUND_FREIGHT)
        + amount(CostCategory.DIRECT_FREIGHT);
  }

  /** The total if all freight rates were multiplied by a factor. */
  public double totalAt(double freightFactor) {
    return total + (freightFactor - 1) * freight();
  }

  public CostBreakdown plus(CostCategory category, double amount) {
    EnumMap<CostCategory, Double> sum = new EnumMap<>(amounts);
    sum.merge(category, amount, Double::sum);
    return new CostBreakdown(sum);
  }

  public CostBreakdown plus(CostBreakdown other) {
    return plus(other, 1);
  }

  public CostBreakdown plus(CostBreakdown perUnit, double units) {
    EnumMap<CostCategory, Double> sum = new EnumMap<>(amounts);
    perUnit.amounts.forEach((category, amount) -> sum.merge(category, amount * units, Double::sum));
    return new CostBreakdown(sum);
  }

  public CostBreakdown without(CostCategory category) {
    return plus(category, -amount(category));
  }
}
