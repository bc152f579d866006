package io.replan.core.network;

/** A row of the items table. */
public record Item(ItemId id, String name, double space, int decimals) {
  /** The smallest quantity that can be ordered. */
  public double unit() {
    return Math.pow(10, -decimals);
  }

  /** The nearest quantity that can be ordered. */
  public double round(double quantity) {
    double scale = Math.pow(10, decimals);
    return Math.round(quantity * scale) / scale;
  }
}
