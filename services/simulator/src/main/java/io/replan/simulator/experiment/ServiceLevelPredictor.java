package io.replan.simulator.experiment;

import io.replan.core.network.ItemId;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.RegularSourcing;

/** Item properties that may explain differences in service level (Xu 2016, table 5-26). */
public enum ServiceLevelPredictor implements KeywordEnum {
  REVENUE_PER_HOUR("Revenue per production hour"),
  DEMAND_VARIATION("Demand's coefficient of variation"),
  SUPPLY_DAYS("Days from purchase to market");

  private final String label;

  ServiceLevelPredictor(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** The mean over an item's markets, weighted by their usual demand. */
  double of(ItemId item, Network network) {
    RegularSourcing sourcing = network.sourcing();
    double total = 0;
    double weights = 0;
    for (Market market : network.markets()) {
      double demand = sourcing.usualDemand(market);
      if (market.position().item().equals(item) && demand > 0) {
        weights += demand;
        total +=
            demand
                * switch (this) {
                  case REVENUE_PER_HOUR -> market.price() / hoursPerUnit(item, network);
                  case DEMAND_VARIATION -> market.sdAt(demand) / demand;
                  case SUPPLY_DAYS ->
                      (double) sourcing.pathTo(market.position()) * network.settings().periodDays();
                };
      }
    }
    return total / weights;
  }

  /** NaN for an item that is not made. */
  private static double hoursPerUnit(ItemId item, Network network) {
    return network.recipes().stream()
        .filter(recipe -> recipe.position().item().equals(item))
        .mapToDouble(recipe -> 1 / recipe.unitsPerHour())
        .average()
        .orElse(Double.NaN);
  }
}
