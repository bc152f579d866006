package io.replan.design.steady;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.tables.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** The mean and standard deviation of a market's demand in one period. */
public record MarketDemand(Market market, double mean, double sd) {

  /** The markets that have demand. */
  public static List<MarketDemand> in(Network network) {
    List<MarketDemand> demands = new ArrayList<>();
    for (Market market : network.markets()) {
      double mean = network.sourcing().usualDemand(market);
      if (mean > 0) {
        demands.add(new MarketDemand(market, mean, market.sdAt(mean)));
      }
    }
    if (demands.isEmpty()) {
      throw new BadInputException(
          "No market has demand, so there is nothing to study. Give markets a mean, forecasts or history.");
    }
    return demands;
  }

  /** A list for a message, cut short if it is long. */
  public Position position() {
    return market.position();
  }

  @Override
  public String toString() {
    return position().toString();
  }
}
