package io.replan.design.positioning;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.design.steady.MarketDemand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The candidate depots and paths for one item, without those that cannot be part of an optimal
 * solution.
 *
 * @param direct the cheapest direct shipment to each market that has one
 */
record PositioningCandidates(
    List<MarketDemand> demands, List<Depot> depots, Map<Position, DeliveryPath> direct) {
  /**
   * A site that may hold safety stock, supplied through one of its inbound lanes.
   *
   * @param inboundLanes cheapest first
   * @param deliveries its cheapest path to each market
   */
  record Depot(List<InboundLane> inboundLanes, List<DeliveryPath> deliveries) {}

  /** Finds the candidates for these markets, which must all be of one item. */
  static PositioningCandidates of(
      List<MarketDemand> demands, Network network, PathCosts pathCosts) {
    var search = new Search(network, pathCosts);
    Map<Position, List<DeliveryPath>> deliveries = new LinkedHashMap<>();
    Map<Position, DeliveryPath> direct = new LinkedHashMap<>();
    for (MarketDemand demand : demands) {
      Optional<DeliveryPath> straight = search.direct(demand);
      straight.ifPresent(delivery -> direct.put(demand.position(), delivery));
      Map<Position, DeliveryPath> stocked = search.fromStock(demand);

      // An upper bound on the cost of serving this market, whichever inbound lanes are chosen.
      double ceiling = straight.map(DeliveryPath::cost).orElse(Double.POSITIVE_INFINITY);
      for (Map.Entry<Position, DeliveryPath> path : stocked.entrySet()) {
        ceiling =
            Math.min(
                ceiling,
                search.inboundLanes(path.getKey()).stream()
                    .mapToDouble(inboundLane -> inboundLane.costAlone(path.getValue()))
                    .max()
                    .orElseThrow());
      }
      for (Map.Entry<Position, DeliveryPath> path : stocked.entrySet()) {
        if (search.inboundLanes(path.getKey()).get(0).flowCost(path.getValue()) <= ceiling) {
          deliveries
              .computeIfAbsent(path.getKey(), depot -> new ArrayList<>())
              .add(path.getValue());
        }
      }
    }
    return new PositioningCandidates(
        demands,
        deliveries.entrySet().stream()
            .map(depot -> new Depot(search.inboundLanes(depot.getKey()), depot.getValue()))
            .toList(),
        direct);
  }

  /** The markets that no path reaches. */
  List<MarketDemand> unreached() {
    Set<Position> reached = new HashSet<>(direct.keySet());
    depots.forEach(
        depot -> depot.deliveries().forEach(path -> reached.add(path.demand().position())));
    return demands.stream().filter(demand -> !reached.contains(demand.position())).toList();
  }

  /** Walks the lanes back from a market. */
  private static final class Search {
    private final Network network;
    private final PathCosts pathCosts;
    private final Map<Position, List<InboundLane>> inboundLanes = new HashMap<>();

    Search(Network network, PathCosts pathCosts) {
      this.network = network;
      this.pathCosts = pathCosts;
    }

    Optional<DeliveryPath> direct(MarketDemand demand) {
      Position market = demand.position();
      Stream<DeliveryPath> made =
          network.recipe(market) == null ? Stream.empty() : Stream.of(pathCosts.atPlant(demand));
      Stream<DeliveryPath> shipped =
          pathCosts.holds(market)
              ? Stream.empty()
              : fromSources(market).map(lane -> pathCosts.direct(demand, lane));
      return Stream.concat(made, shipped)
          .filter(pathCosts::inTime)
          .min(Comparator.comparingDouble(DeliveryPath::cost));
    }

    /** The cheapest delivery from each site that can be stocked. */
    Map<Position, DeliveryPath> fromStock(MarketDemand demand) {
      Map<Position, DeliveryPath> cheapest = new LinkedHashMap<>();
      offer(demand, demand.position(), List.of(), cheapest);
      for (Lane last : network.lanesInto(demand.position())) {
        Position second = last.route().origin();
        offer(demand, second, List.of(last), cheapest);
        if (!pathCosts.isSource(second)) {
          network
              .lanesInto(second)
              .forEach(
                  first -> offer(demand, first.route().origin(), List.of(first, last), cheapest));
        }
      }
      return cheapest;
    }

    /**
     * The inbound lanes of a position that are not dominated in cost, lead time and lead time
     * deviation.
     */
    List<InboundLane> inboundLanes(Position position) {
      return inboundLanes.computeIfAbsent(position, this::nonDominated);
    }

    private List<InboundLane> nonDominated(Position position) {
      List<InboundLane> kept = new ArrayList<>();
      if (pathCosts.holds(position)) {
        fromSources(position)
            .map(pathCosts::inboundLane)
            .sorted(
                Comparator.<InboundLane>comparingDouble(
                        inboundLane -> inboundLane.perUnit().total())
                    .thenComparingDouble(InboundLane::lead)
                    .thenComparingDouble(InboundLane::leadSd))
            .forEachOrdered(
                inboundLane -> {
                  if (kept.stream().noneMatch(cheaper -> cheaper.dominates(inboundLane))) {
                    kept.add(inboundLane);
                  }
                });
      }
      return kept;
    }

    private void offer(
        MarketDemand demand,
        Position depot,
        List<Lane> lanes,
        Map<Position, DeliveryPath> cheapest) {
      if (!inboundLanes(depot).isEmpty()) {
        DeliveryPath delivery = pathCosts.fromStock(demand, lanes);
        if (pathCosts.inTime(delivery)) {
          cheapest.merge(
              depot, delivery, (known, other) -> other.cost() < known.cost() ? other : known);
        }
      }
    }

    private Stream<Lane> fromSources(Position position) {
      return network.lanesInto(position).stream()
          .filter(lane -> pathCosts.isSource(lane.route().origin()));
    }
  }
}
