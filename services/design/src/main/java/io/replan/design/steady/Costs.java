package io.replan.design.steady;

import java.util.EnumMap;

/** Money by category. Immutable. */
public final class Costs {
  public static final Costs NONE = new Costs(new EnumMap<>(Category.class));

  private final EnumMap<Category, Double> amounts;
  private final double total;

  private Costs(EnumMap<Category, Double> amounts) {
    this.amounts = amounts;
    double sum = 0;
    for (double amount : amounts.values()) {
      sum += amount;
    }
    total = sum;
  }

  public double amount(Category category) {
    return amounts.getOrDefault(category, 0.0);
  }

  public double total() {
    return total;
  }

  public double freight() {
    return amount(Category.INBOUND_FREIGHT)
        + amount(Category.TRANSFER_FREIGHT)
        + amount(Category.OUTBOUND_FREIGHT)
        + amount(Category.DIRECT_FREIGHT);
  }

  /** The total if all freight rates were multiplied by a factor. */
  public double totalAt(double freightFactor) {
    return total + (freightFactor - 1) * freight();
  }

  public Costs plus(Category category, double amount) {
    EnumMap<Category, Double> sum = new EnumMap<>(amounts);
    sum.merge(category, amount, Double::sum);
    return new Costs(sum);
  }

  public Costs plus(Costs other) {
    return plus(other, 1);
  }

  public Costs plus(Costs perUnit, double units) {
    EnumMap<Category, Double> sum = new EnumMap<>(amounts);
    perUnit.amounts.forEach((category, amount) -> sum.merge(category, amount * units, Double::sum));
    return new Costs(sum);
  }

  public Costs without(Category category) {
    return plus(category, -amount(category));
  }
}
