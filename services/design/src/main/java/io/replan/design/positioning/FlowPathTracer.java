package io.replan.design.positioning;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.design.steady.MarketDemand;
import io.replan.tables.BadInputException;
import io.replan.tables.validation.TextLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Decomposes flows on lanes into paths to markets. Only their proportions count: each market keeps
 * its mean demand, and what leaves a site has the same mix of origins as what enters it.
 */
final class FlowPathTracer {
  private static final int MAX_LEGS = 2;

  private final Network network;
  private final PathCosts pathCosts;
  private final Map<Route, Double> flows;
  private final List<MarketAllocation.Share> shares = new ArrayList<>();

  private FlowPathTracer(Network network, PathCosts pathCosts, Map<Route, Double> flows) {
    this.network = network;
    this.pathCosts = pathCosts;
    this.flows = flows;
  }

  static MarketAllocation of(
      Map<Route, Double> flows, List<MarketDemand> demands, Network network, PathCosts pathCosts) {
    var tracing = new FlowPathTracer(network, pathCosts, flows);
    List<MarketDemand> lost = new ArrayList<>();
    for (MarketDemand demand : demands) {
      if (!tracing.trace(demand)) {
        lost.add(demand);
      }
    }
    if (!lost.isEmpty()) {
      throw new BadInputException(
          "Today's flows do not lead from a supplier or plant, through at most two sites, to "
              + TextLists.abbreviated(lost)
              + ". Add the rows that are missing.");
    }
    return new MarketAllocation(List.copyOf(tracing.shares));
  }

  /**
   * Traces one market. Dead ends and cycles are dropped, and the other paths are scaled up to cover
   * its demand.
   */
  private boolean trace(MarketDemand demand) {
    List<MarketAllocation.Share> paths = new ArrayList<>();
    if (network.recipe(demand.position()) != null) {
      paths.add(new MarketAllocation.Share(null, pathCosts.atPlant(demand), 1));
    } else {
      follow(demand, demand.position(), List.of(), 1, paths);
    }
    double total = paths.stream().mapToDouble(MarketAllocation.Share::share).sum();
    paths.forEach(
        path ->
            shares.add(
                new MarketAllocation.Share(
                    path.inboundLane(), path.delivery(), path.share() / total)));
    return !paths.isEmpty();
  }

  private void follow(
      MarketDemand demand,
      Position position,
      List<Lane> onward,
      double share,
      List<MarketAllocation.Share> paths) {
    List<Lane> used = network.lanesInto(position).stream().filter(lane -> flow(lane) > 0).toList();
    double arriving = used.stream().mapToDouble(this::flow).sum();
    for (Lane lane : used) {
      double part = share * flow(lane) / arriving;
      if (!pathCosts.isSource(lane.route().origin())) {
        if (onward.size() < MAX_LEGS) {
          follow(
              demand,
              lane.route().origin(),
              Stream.concat(Stream.of(lane), onward.stream()).toList(),
              part,
              paths);
        }
      } else if (pathCosts.holds(position)) {
        paths.add(
            new MarketAllocation.Share(
                pathCosts.inboundLane(lane), pathCosts.fromStock(demand, onward), part));
      } else if (onward.isEmpty()) {
        paths.add(new MarketAllocation.Share(null, pathCosts.direct(demand, lane), part));
      }
    }
  }

  private double flow(Lane lane) {
    return flows.getOrDefault(lane.route(), 0.0);
  }
}
