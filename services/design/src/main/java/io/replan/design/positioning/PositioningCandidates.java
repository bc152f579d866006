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
 * All that may be chosen for one item, less what can never be part of a best answer.
 *
 * @param direct the cheapest direct shipment to each market that has one
 */
record PositioningCandidates(
    List<MarketDemand> demands, List<Depot> depots, Map<Position, DeliveryPath> direct) {
  /**
   * A site that may hold safety stock, through one of its inlets.
   *
   * @param inboundLanes cheapest first
   * @param deliveries its cheapest way to each market
   */
  record Depot(List<InboundLane> inboundLanes, List<DeliveryPath> deliveries) {}

  /** The needs are those of one item. */
  static PositioningCandidates of(List<MarketDemand> needs, Network network, PathCosts ways) {
    var search = new Search(network, ways);
    Map<Position, List<DeliveryPath>> deliveries = new LinkedHashMap<>();
    Map<Position, DeliveryPath> direct = new LinkedHashMap<>();
    for (MarketDemand need : needs) {
      Optional<DeliveryPath> straight = search.direct(need);
      straight.ifPresent(delivery -> direct.put(need.position(), delivery));
      Map<Position, DeliveryPath> stocked = search.fromStock(need);

      // Whichever inlet a site has, it would take the market on for at most this much.
      double ceiling = straight.map(DeliveryPath::cost).orElse(Double.POSITIVE_INFINITY);
      for (Map.Entry<Position, DeliveryPath> way : stocked.entrySet()) {
        ceiling =
            Math.min(
                ceiling,
                search.inlets(way.getKey()).stream()
                    .mapToDouble(inlet -> inlet.costAlone(way.getValue()))
                    .max()
                    .orElseThrow());
      }
      for (Map.Entry<Position, DeliveryPath> way : stocked.entrySet()) {
        if (search.inlets(way.getKey()).get(0).flowCost(way.getValue()) <= ceiling) {
          deliveries.computeIfAbsent(way.getKey(), depot -> new ArrayList<>()).add(way.getValue());
        }
      }
    }
    return new PositioningCandidates(
        needs,
        deliveries.entrySet().stream()
            .map(depot -> new Depot(search.inlets(depot.getKey()), depot.getValue()))
            .toList(),
        direct);
  }

  /** The markets with no way to them. */
  List<MarketDemand> unreached() {
    Set<Position> reached = new HashSet<>(direct.keySet());
    depots.forEach(
        depot -> depot.deliveries().forEach(way -> reached.add(way.demand().position())));
    return demands.stream().filter(need -> !reached.contains(need.position())).toList();
  }

  /** Walks the lanes back from a market. */
  private static final class Search {
    private final Network network;
    private final PathCosts ways;
    private final Map<Position, List<InboundLane>> inlets = new HashMap<>();

    Search(Network network, PathCosts ways) {
      this.network = network;
      this.ways = ways;
    }

    Optional<DeliveryPath> direct(MarketDemand need) {
      Position market = need.position();
      Stream<DeliveryPath> made =
          network.recipe(market) == null ? Stream.empty() : Stream.of(ways.atPlant(need));
      Stream<DeliveryPath> shipped =
          ways.holds(market)
              ? Stream.empty()
              : fromSources(market).map(lane -> ways.direct(need, lane));
      return Stream.concat(made, shipped)
          .filter(ways::inTime)
          .min(Comparator.comparingDouble(DeliveryPath::cost));
    }

    /** The cheapest delivery from each site that can be stocked. */
    Map<Position, DeliveryPath> fromStock(MarketDemand need) {
      Map<Position, DeliveryPath> cheapest = new LinkedHashMap<>();
      offer(need, need.position(), List.of(), cheapest);
      for (Lane last : network.lanesInto(need.position())) {
        Position second = last.route().origin();
        offer(need, second, List.of(last), cheapest);
        if (!ways.isSource(second)) {
          network
              .lanesInto(second)
              .forEach(
                  first -> offer(need, first.route().origin(), List.of(first, last), cheapest));
        }
      }
      return cheapest;
    }

    /** The inlets of a position that no other beats on price, lead time and its spread alike. */
    List<InboundLane> inlets(Position position) {
      return inlets.computeIfAbsent(position, this::nonDominated);
    }

    private List<InboundLane> nonDominated(Position position) {
      List<InboundLane> kept = new ArrayList<>();
      if (ways.holds(position)) {
        fromSources(position)
            .map(ways::inboundLane)
            .sorted(
                Comparator.<InboundLane>comparingDouble(inlet -> inlet.perUnit().total())
                    .thenComparingDouble(InboundLane::lead)
                    .thenComparingDouble(InboundLane::leadSd))
            .forEachOrdered(
                inlet -> {
                  if (kept.stream().noneMatch(cheaper -> cheaper.dominates(inlet))) {
                    kept.add(inlet);
                  }
                });
      }
      return kept;
    }

    private void offer(
        MarketDemand need, Position depot, List<Lane> lanes, Map<Position, DeliveryPath> cheapest) {
      if (!inlets(depot).isEmpty()) {
        DeliveryPath delivery = ways.fromStock(need, lanes);
        if (ways.inTime(delivery)) {
          cheapest.merge(
              depot, delivery, (known, other) -> other.cost() < known.cost() ? other : known);
        }
      }
    }

    private Stream<Lane> fromSources(Position position) {
      return network.lanesInto(position).stream()
          .filter(lane -> ways.isSource(lane.route().origin()));
    }
  }
}
