package io.replan.core.network;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * How goods usually flow: each position's regular sources, and what follows from them. Defaults
 * that the tables leave open (safety stock, penalties, the horizon) are derived from this. The
 * regular sources form no cycle; expedited and lateral lanes count only where there is no other.
 */
public final class RegularSourcing {
  /** A regular way into a position, with the share of its need that it carries. */
  public record Source(Route route, double share) {}

  private final Network network;
  private final Map<Position, List<Route>> ways = new LinkedHashMap<>();
  private final Map<Position, Integer> steps = new HashMap<>();
  private final Map<Position, List<Source>> sources = new HashMap<>();
  private final Map<Position, Double> cost = new HashMap<>();
  private final Map<Position, Integer> path = new HashMap<>();
  private final Map<Position, Integer> echelon = new HashMap<>();
  private final Map<Position, Map<Position, Double>> feeds = new HashMap<>();
  private final List<Position> upstreamFirst = new ArrayList<>();
  private final int longestPath;

  RegularSourcing(Network network) {
    this.network = network;
    network.stocks().forEach(stock -> ways.put(stock.position(), new ArrayList<>()));
    network.markets().forEach(market -> ways.put(market.position(), new ArrayList<>()));
    for (Route route : network.routes()) {
      ways.computeIfAbsent(route.destination(), p -> new ArrayList<>()).add(route);
      network
          .inputsOf(route)
          .forEach(in -> ways.computeIfAbsent(in.position(), p -> new ArrayList<>()));
    }
    countSteps();
    Set<Position> open = new HashSet<>();
    ways.keySet().stream()
        .sorted(comparingInt(this::steps).reversed())
        .forEach(p -> resolve(p, open));
    passDemandUpstream();
    longestPath = path.values().stream().mapToInt(Integer::intValue).max().orElse(0);
  }

  /** Every position that goods can be at, each after its regular sources. */
  public List<Position> positions() {
    return Collections.unmodifiableList(upstreamFirst);
  }

  public List<Source> sourcesOf(Position position) {
    return sources.getOrDefault(position, List.of());
  }

  /** Every lane and recipe that ends at this position. */
  public List<Route> routesInto(Position position) {
    return ways.getOrDefault(position, List.of());
  }

  /** Whether any chain of lanes and recipes leads here from a supplier. */
  public boolean replenished(Position position) {
    return steps.containsKey(position);
  }

  /** The cost of one more unit here, by the cheapest regular source. */
  public double landedCost(Position position) {
    return cost.getOrDefault(position, 0.0);
  }

  /** The cost of one more unit at the end of this route, with loads taken as full. */
  public double landedCost(Route route) {
    double total = stepCost(route);
    for (Network.Input input : network.inputsOf(route)) {
      total += input.perUnit() * landedCost(input.position());
    }
    return total;
  }

  /** The most regular steps between a supplier and this position. */
  public int echelon(Position position) {
    return echelon.getOrDefault(position, 0);
  }

  /** Periods from a purchase to this position, by its slowest regular source. */
  public int pathTo(Position position) {
    return path.getOrDefault(position, 0);
  }

  public int longestPath() {
    return longestPath;
  }

  /** The units that pass this position for each unit that a market sells, by market. */
  public Map<Position, Double> marketsFedBy(Position position) {
    return feeds.getOrDefault(position, Map.of());
  }

  /** The units that usually pass this position in a period. */
  public double usualFlow(Position position) {
    double total = 0;
    for (var fed : marketsFedBy(position).entrySet()) {
      total += fed.getValue() * usualDemand(requireNonNull(network.market(fed.getKey())));
    }
    return total;
  }

  /** A market's mean, or where it has none the mean of its forecasts by period. */
  public double usualDemand(Market market) {
    if (market.mean() > 0 || market.forecasts().isEmpty()) {
      return market.mean();
    }
    long days =
        ChronoUnit.DAYS.between(market.forecasts().firstKey(), market.forecasts().lastKey());
    long periods = days / network.settings().periodDays() + 1;
    return market.forecasts().values().stream().mapToDouble(Double::doubleValue).sum() / periods;
  }

  private double stepCost(Route route) {
    Lane lane = network.lane(route);
    if (lane == null) {
      return requireNonNull(network.recipe(route.origin())).unitCost();
    }
    SupplierTerms supply = network.supply(route.origin());
    return (supply == null ? 0 : supply.unitCost())
        + lane.unitCost()
        + lane.loadCost() / lane.unitsPerLoad()
        + lane.transitCost() * network.settings().periods(lane.leadDays())
        + network.site(route.to()).handlingCost();
  }

  /** The fewest steps from a supplier to each position that one reaches. */
  private void countSteps() {
    for (int step = 1; ; step++) {
      List<Position> reached =
          ways.keySet().stream()
              .filter(p -> !replenished(p) && routesInto(p).stream().anyMatch(this::supplied))
              .toList();
      if (reached.isEmpty()) {
        return;
      }
      for (Position position : reached) {
        steps.put(position, step);
      }
    }
  }

  private boolean supplied(Route route) {
    return network.inputsOf(route).stream().allMatch(in -> replenished(in.position()));
  }

  private int steps(Position position) {
    return steps.getOrDefault(position, 0);
  }

  private void resolve(Position position, Set<Position> open) {
    if (sources.containsKey(position)) {
      return;
    }
    open.add(position);
    List<Route> regular = new ArrayList<>();
    for (Route route : preferred(position)) {
      List<Network.Input> inputs = network.inputsOf(route);
      if (inputs.stream().noneMatch(in -> open.contains(in.position()))) {
        inputs.forEach(in -> resolve(in.position(), open));
        regular.add(route);
        path.merge(
            position,
            network.settings().periods(network.leadDays(route))
                + inputs.stream().mapToInt(in -> pathTo(in.position())).max().orElse(0),
            Math::max);
        echelon.merge(
            position,
            1 + inputs.stream().mapToInt(in -> echelon(in.position())).max().orElse(0),
            Math::max);
        cost.merge(position, landedCost(route), Math::min);
      }
    }
    open.remove(position);
    sources.put(position, weigh(regular));
    upstreamFirst.add(position);
  }

  private List<Route> preferred(Position position) {
    List<Route> routes = routesInto(position);
    routes = narrow(routes, this::supplied);
    routes = narrow(routes, route -> !route.expedited());
    return routes.stream().filter(route -> !lateral(route)).toList();
  }

  private static List<Route> narrow(List<Route> routes, Predicate<Route> wanted) {
    List<Route> kept = routes.stream().filter(wanted).toList();
    return kept.isEmpty() ? routes : kept;
  }

  /** A lane that has a way back and does not lead away from the suppliers. */
  private boolean lateral(Route route) {
    return !route.makes()
        && steps(route.origin()) >= steps(route.destination())
        && network.lanesInto(route.origin()).stream()
            .anyMatch(back -> back.route().from().equals(route.to()));
  }

  /** share ∝ 1 / cost² (Xu 2016, appendix B); sources that cost nothing share equally. */
  private List<Source> weigh(List<Route> routes) {
    ToDoubleFunction<Route> weight = route -> 1 / Math.pow(Math.max(landedCost(route), 1e-9), 2);
    double total = routes.stream().mapToDouble(weight).sum();
    return routes.stream()
        .map(route -> new Source(route, weight.applyAsDouble(route) / total))
        .toList();
  }

  private void passDemandUpstream() {
    network.markets().forEach(market -> feed(market.position(), market.position(), 1));
    for (int i = upstreamFirst.size() - 1; i >= 0; i--) {
      Position position = upstreamFirst.get(i);
      for (Source source : sourcesOf(position)) {
        List<Network.Input> inputs =
            network.buys(source.route())
                ? List.of(new Network.Input(source.route().origin(), 1))
                : network.inputsOf(source.route());
        for (Network.Input input : inputs) {
          marketsFedBy(position)
              .forEach(
                  (market, units) ->
                      feed(input.position(), market, units * source.share() * input.perUnit()));
        }
      }
    }
  }

  private void feed(Position position, Position market, double units) {
    feeds.computeIfAbsent(position, p -> new LinkedHashMap<>()).merge(market, units, Double::sum);
  }
}
