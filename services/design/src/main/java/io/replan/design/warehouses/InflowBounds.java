package io.replan.design.warehouses;

import io.replan.core.network.BomLine;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.design.steady.MarketDemand;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The most that each position can usefully receive. The lower these are, the closer the linear
 * relaxation comes to the best choice of sites.
 */
final class InflowBounds {
  /** Each pass carries demand one step upstream. The ceilings are valid after any number. */
  private static final int PASSES = 6;

  private final Network network;
  private final Map<ItemId, Double> sold = new HashMap<>();
  private final Map<ItemId, Double> required = new HashMap<>();
  private Map<Position, Double> ceilings = new HashMap<>();

  InflowBounds(Network network, List<MarketDemand> needs) {
    this.network = network;
    needs.forEach(need -> sold.merge(need.position().item(), need.mean(), Double::sum));
    network.items().forEach(item -> required(item.id()));
    List<Route> routes = network.routes();
    routes.forEach(route -> ceilings.put(route.destination(), required(route.item())));
    for (int pass = 0; pass < PASSES; pass++) {
      Map<Position, Double> wanted = new HashMap<>();
      needs.forEach(need -> wanted.put(need.position(), need.mean()));
      for (Route route : routes) {
        network
            .inputsOf(route)
            .forEach(in -> wanted.merge(in.position(), in.perUnit() * on(route), Double::sum));
      }
      wanted.replaceAll((position, most) -> Math.min(most, required(position.item())));
      ceilings = wanted;
    }
  }

  double on(Route route) {
    return ceilings.getOrDefault(route.destination(), 0.0);
  }

  /** The whole network's need of an item, to sell and to build into others. */
  private double required(ItemId item) {
    Double known = required.get(item);
    if (known != null) {
      return known;
    }
    double total = sold.getOrDefault(item, 0.0);
    for (BomLine use : network.usesOf(item)) {
      total += use.quantity() * required(use.item());
    }
    required.put(item, total);
    return total;
  }
}
