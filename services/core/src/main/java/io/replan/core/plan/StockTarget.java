package io.replan.core.plan;

/** A band on closing stock in one period, with its penalties per unit. */
public record StockTarget(double min, double max, double underCost, double overCost) {
  public double penalty(double stock) {
    return underCost * Math.max(0, min - stock) + (stock > max ? overCost * (stock - max) : 0);
  }
}
