package io.replan.optimizer.model;

import io.replan.core.plan.StockTarget;
import java.util.ArrayList;
import java.util.List;

/**
 * A slice of stock between the limits of its bands.
 *
 * @param unitValue the penalties that a unit in it saves, less those that it brings
 */
public record StockLayer(double depth, double unitValue) {

  /** The layers from zero up to the most that can be held. Lower ones are worth more. */
  public static List<StockLayer> of(List<StockTarget> bands, double most) {
    List<StockLayer> layers = new ArrayList<>();
    double floor = 0;
    while (floor < most) {
      double ceiling = most;
      double worth = 0;
      for (StockTarget band : bands) {
        if (floor < band.min()) {
          ceiling = Math.min(ceiling, band.min());
          worth += band.underCost();
        }
        if (floor < band.max()) {
          ceiling = Math.min(ceiling, band.max());
        } else {
          worth -= band.overCost();
        }
      }
      layers.add(new StockLayer(ceiling - floor, worth));
      floor = ceiling;
    }
    return layers;
  }
}
