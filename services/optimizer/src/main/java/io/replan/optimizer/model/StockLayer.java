package io.replan.optimizer.model;

import io.replan.core.plan.StockTarget;
import java.util.ArrayList;
import java.util.List;

/**
 * One linear segment of the piecewise-linear value of a stock, between two band limits.
 *
 * @param unitValue the shortfall penalties that a unit in this layer avoids, less its excess
 *     penalties
 */
public record StockLayer(double depth, double unitValue) {

  /** The layers from zero up to a maximum. Their unit values fall, so the function is concave. */
  public static List<StockLayer> of(List<StockTarget> bands, double maxStock) {
    List<StockLayer> layers = new ArrayList<>();
    double floor = 0;
    while (floor < maxStock) {
      double ceiling = maxStock;
      double unitValue = 0;
      for (StockTarget band : bands) {
        if (floor < band.min()) {
          ceiling = Math.min(ceiling, band.min());
          unitValue += band.underCost();
        }
        if (floor < band.max()) {
          ceiling = Math.min(ceiling, band.max());
        } else {
          unitValue -= band.overCost();
        }
      }
      layers.add(new StockLayer(ceiling - floor, unitValue));
      floor = ceiling;
    }
    return layers;
  }
}
