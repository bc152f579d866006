package io.replan.design.steady;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.tables.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A market's demand in a steady period. */
public record MarketDemand(Market market, double mean, double sd) {
  private static final int MAX_NAMED = 20;

  /** The markets that have demand. */
  public static List<MarketDemand> in(Network network) {
    List<MarketDemand> needs = new ArrayList<>();
    for (Market market : network.markets()) {
      double mean = network.sourcing().usualDemand(market);
      if (mean > 0) {
        needs.add(new MarketDemand(market, mean, market.sdAt(mean)));
      }
    }
    if (needs.isEmpty()) {
      throw new BadInputException(
          "No market has demand, so there is nothing to study. Give markets a mean, forecasts or history.");
    }
    return needs;
  }

  /** A list for a message, cut short if it is long. */
  public static String naming(List<?> things) {
    return naming(things, MAX_NAMED);
  }

  public static String naming(List<?> things, int most) {
    String named =
        things.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "));
    return things.size() > most ? named + " and " + (things.size() - most) + " more" : named;
  }

  public Position position() {
    return market.position();
  }

  @Override
  public String toString() {
    return position().toString();
  }
}
