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
 * Upper bounds on the useful inflow of each position, used as big-M values. Tighter bounds give a
 * stronger LP relaxation of the choice of sites.
 */
final class InflowBounds {
  /**
   * Each pass propagates demand one step upstream. The bounds are valid after any number of passes.
   */
  private static final int PASSES = 6;

  private final Network network;
  private final Map<ItemId, Double> sold = new HashMap<>();
  private final Map<ItemId, Double> required = new HashMap<>();
  private Map<Position, Double> ceilings = new HashMap<>();

  InflowBounds(Network network, List<MarketDemand> demands) {
    this.network = network;
    demands.forEach(demand -> sold.merge(demand.position().item(), demand.mean(), Double::sum));
    network.items().forEach(item -> required(item.id()));
    List<Route> routes = network.routes();
    routes.forEach(route -> ceilings.put(route.destination(), required(route.item())));
    for (int pass = 0; pass < PASSES; pass++) {
      Map<Position, Double> wanted = new HashMap<>();
      demands.forEach(demand -> wanted.put(demand.position(), demand.mean()));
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

  /** The network's total requirement of an item: its sales plus its use as a component. */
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
