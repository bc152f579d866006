package io.replan.core.network;

import org.jspecify.annotations.Nullable;

/** The range that closing stock should keep. A null cost asks for the default penalty. */
public record StockBand(
    double min, double max, @Nullable Double underCost, @Nullable Double overCost) {
  public static final StockBand NONE = new StockBand(0, Double.POSITIVE_INFINITY, null, null);
}
