package io.replan.design.positioning;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.design.steady.MarketDemand;
import io.replan.tables.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Turns flows on lanes into an allocation. Only their proportions count: each market keeps its mean
 * demand, and what leaves a site has the same mix of origins as what enters it.
 */
final class FlowPathTracer {
  private static final int MAX_LEGS = 2;

  private final Network network;
  private final PathCosts ways;
  private final Map<Route, Double> flows;
  private final List<MarketAllocation.Share> shares = new ArrayList<>();

  private FlowPathTracer(Network network, PathCosts ways, Map<Route, Double> flows) {
    this.network = network;
    this.ways = ways;
    this.flows = flows;
  }

  static MarketAllocation of(
      Map<Route, Double> flows, List<MarketDemand> needs, Network network, PathCosts ways) {
    var tracing = new FlowPathTracer(network, ways, flows);
    List<MarketDemand> lost = new ArrayList<>();
    for (MarketDemand need : needs) {
      if (!tracing.trace(need)) {
        lost.add(need);
      }
    }
    if (!lost.isEmpty()) {
      throw new BadInputException(
          "Today's flows do not lead from a supplier or plant, through at most two sites, to "
              + MarketDemand.naming(lost)
              + ". Add the rows that are missing.");
    }
    return new MarketAllocation(List.copyOf(tracing.shares));
  }

  /** Paths that lead nowhere or in circles are left out, and the others make up for them. */
  private boolean trace(MarketDemand need) {
    List<MarketAllocation.Share> paths = new ArrayList<>();
    if (network.recipe(need.position()) != null) {
      paths.add(new MarketAllocation.Share(null, ways.atPlant(need), 1));
    } else {
      follow(need, need.position(), List.of(), 1, paths);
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
      MarketDemand need,
      Position position,
      List<Lane> onward,
      double share,
      List<MarketAllocation.Share> paths) {
    List<Lane> used = network.lanesInto(position).stream().filter(lane -> flow(lane) > 0).toList();
    double arriving = used.stream().mapToDouble(this::flow).sum();
    for (Lane lane : used) {
      double part = share * flow(lane) / arriving;
      if (!ways.isSource(lane.route().origin())) {
        if (onward.size() < MAX_LEGS) {
          follow(
              need,
              lane.route().origin(),
              Stream.concat(Stream.of(lane), onward.stream()).toList(),
              part,
              paths);
        }
      } else if (ways.holds(position)) {
        paths.add(
            new MarketAllocation.Share(ways.inboundLane(lane), ways.fromStock(need, onward), part));
      } else if (onward.isEmpty()) {
        paths.add(new MarketAllocation.Share(null, ways.direct(need, lane), part));
      }
    }
  }

  private double flow(Lane lane) {
    return flows.getOrDefault(lane.route(), 0.0);
  }
}
