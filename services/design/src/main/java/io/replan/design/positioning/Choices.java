package io.replan.design.positioning;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.design.steady.Need;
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
record Choices(List<Need> demands, List<Depot> depots, Map<Position, Delivery> direct) {
  /**
   * A site that may hold safety stock, through one of its inlets.
   *
   * @param inboundLanes cheapest first
   * @param deliveries its cheapest way to each market
   */
  record Depot(List<Inlet> inboundLanes, List<Delivery> deliveries) {}

  /** The needs are those of one item. */
  static Choices of(List<Need> needs, Network network, Ways ways) {
    var search = new Search(network, ways);
    Map<Position, List<Delivery>> deliveries = new LinkedHashMap<>();
    Map<Position, Delivery> direct = new LinkedHashMap<>();
    for (Need need : needs) {
      Optional<Delivery> straight = search.direct(need);
      straight.ifPresent(delivery -> direct.put(need.position(), delivery));
      Map<Position, Delivery> stocked = search.fromStock(need);

      // Whichever inlet a site has, it would take the market on for at most this much.
      double ceiling = straight.map(Delivery::cost).orElse(Double.POSITIVE_INFINITY);
      for (Map.Entry<Position, Delivery> way : stocked.entrySet()) {
        ceiling =
            Math.min(
                ceiling,
                search.inlets(way.getKey()).stream()
                    .mapToDouble(inlet -> inlet.costAlone(way.getValue()))
                    .max()
                    .orElseThrow());
      }
      for (Map.Entry<Position, Delivery> way : stocked.entrySet()) {
        if (search.inlets(way.getKey()).get(0).flowCost(way.getValue()) <= ceiling) {
          deliveries.computeIfAbsent(way.getKey(), depot -> new ArrayList<>()).add(way.getValue());
        }
      }
    }
    return new Choices(
        needs,
        deliveries.entrySet().stream()
            .map(depot -> new Depot(search.inlets(depot.getKey()), depot.getValue()))
            .toList(),
        direct);
  }

  /** The markets with no way to them. */
  List<Need> unreached() {
    Set<Position> reached = new HashSet<>(direct.keySet());
    depots.forEach(depot -> depot.deliveries().forEach(way -> reached.add(way.demand().position())));
    return demands.stream().filter(need -> !reached.contains(need.position())).toList();
  }

  /** Walks the lanes back from a market. */
  private static final class Search {
    private final Network network;
    private final Ways ways;
    private final Map<Position, List<Inlet>> inlets = new HashMap<>();

    Search(Network network, Ways ways) {
      this.network = network;
      this.ways = ways;
    }

    Optional<Delivery> direct(Need need) {
      Position market = need.position();
      Stream<Delivery> made =
          network.recipe(market) == null ? Stream.empty() : Stream.of(ways.atPlant(need));
      Stream<Delivery> shipped =
          ways.holds(market)
              ? Stream.empty()
              : fromSources(market).map(lane -> ways.direct(need, lane));
      return Stream.concat(made, shipped)
          .filter(ways::inTime)
          .min(Comparator.comparingDouble(Delivery::cost));
    }

    /** The cheapest delivery from each site that can be stocked. */
    Map<Position, Delivery> fromStock(Need need) {
      Map<Position, Delivery> cheapest = new LinkedHashMap<>();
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
    List<Inlet> inlets(Position position) {
      return inlets.computeIfAbsent(position, this::nonDominated);
    }

    private List<Inlet> nonDominated(Position position) {
      List<Inlet> kept = new ArrayList<>();
      if (ways.holds(position)) {
        fromSources(position)
            .map(ways::inboundLane)
            .sorted(
                Comparator.<Inlet>comparingDouble(inlet -> inlet.perUnit().total())
                    .thenComparingDouble(Inlet::lead)
                    .thenComparingDouble(Inlet::leadSd))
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
        Need need, Position depot, List<Lane> lanes, Map<Position, Delivery> cheapest) {
      if (!inlets(depot).isEmpty()) {
        Delivery delivery = ways.fromStock(need, lanes);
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
