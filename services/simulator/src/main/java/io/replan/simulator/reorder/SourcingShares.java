package io.replan.simulator.reorder;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Lane;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.plan.UnitValuation;
import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.NativeSolvers;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The fixed share of each position's supply that comes from each source. As in a yearly sourcing
 * plan, one LP finds the cheapest way to serve a period's usual demand within the capacities,
 * without expediting.
 */
final class SourcingShares {
  private static final double MIN_FLOW = 1e-6;

  /** A small cost per route, so that the direct route wins where lanes are free. */
  private static final double STEP_COST = 1e-4;

  /**
   * The demand that a market places on an upstream position.
   *
   * @param units the units needed there per unit sold
   * @param ahead how many periods before the sale they are needed
   */
  record DependentDemand(Market market, double units, int ahead) {}

  private final Network network;
  private final Map<Route, Double> flows = new LinkedHashMap<>();
  private final Map<Position, List<RegularSourcing.Source>> sources = new HashMap<>();
  private final Map<Position, List<DependentDemand>> demands = new HashMap<>();

  SourcingShares(Network network) {
    this.network = network;
    allocate();
    Map<Position, Double> inflow = new HashMap<>();
    flows.forEach((route, flow) -> inflow.merge(route.destination(), flow, Double::sum));
    flows.entrySet().stream()
        .sorted(Map.Entry.<Route, Double>comparingByValue().reversed())
        .forEach(
            flow -> {
              Position to = flow.getKey().destination();
              double share = flow.getValue() / requireNonNull(inflow.get(to));
              sources
                  .computeIfAbsent(to, p -> new ArrayList<>())
                  .add(new RegularSourcing.Source(flow.getKey(), share));
            });
    network
        .markets()
        .forEach(market -> passUpstream(market.position(), new DependentDemand(market, 1, 0)));
  }

  /** The routes into a position that have a share, largest first. */
  List<RegularSourcing.Source> sourcesOf(Position position) {
    return sources.getOrDefault(position, List.of());
  }

  List<DependentDemand> demandsOn(Position position) {
    return demands.getOrDefault(position, List.of());
  }

  /**
   * The number of routes on the longest path from a supplier to this position, using only routes
   * that have a share.
   */
  int tier(Position position) {
    return sourcesOf(position).stream()
        .flatMap(source -> network.inputsOf(source.route()).stream())
        .mapToInt(input -> 1 + tier(input.position()))
        .max()
        .orElse(0);
  }

  /** How many items usually share the loads of this lane. */
  long itemsSharingLoads(Lane lane) {
    return flows.keySet().stream()
        .filter(
            r ->
                r.from().equals(lane.route().from())
                    && r.to().equals(lane.route().to())
                    && r.mode().equals(lane.route().mode()))
        .count();
  }

  private void passUpstream(Position position, DependentDemand demand) {
    demands.computeIfAbsent(position, p -> new ArrayList<>()).add(demand);
    for (RegularSourcing.Source source : sourcesOf(position)) {
      int ahead = demand.ahead() + network.settings().periods(network.leadDays(source.route()));
      for (Network.Input input : network.inputsOf(source.route())) {
        double units = demand.units() * source.share() * input.perUnit();
        passUpstream(input.position(), new DependentDemand(demand.market(), units, ahead));
      }
    }
  }

  /** max Σ prize · served − Σ cost · flow, with every position in balance. */
  private void allocate() {
    LinearModel model = new LinearModel();
    Map<Route, Variable> columns = new LinkedHashMap<>();
    Map<Position, LinearExpression> balances = new LinkedHashMap<>();
    double maxCost = 1;
    for (Route route : network.routes()) {
      if (!route.expedited() || regular(route)) {
        Lane lane = network.lane(route);
        Variable flow = model.variable(0, lane == null ? LinearModel.UNLIMITED : lane.capacity());
        columns.put(route, flow);
        balances.computeIfAbsent(route.destination(), p -> new LinearExpression()).add(flow);
        double cost = network.sourcing().landedCost(route);
        maxCost = Math.max(maxCost, cost);
        for (Network.Input input : network.inputsOf(route)) {
          balances
              .computeIfAbsent(input.position(), p -> new LinearExpression())
              .add(flow, -input.perUnit());
          cost -= input.perUnit() * network.sourcing().landedCost(input.position());
        }
        model.minimise(flow.times(cost + STEP_COST));
      }
    }
    for (Market market : network.markets()) {
      Variable served = model.variable(0, network.sourcing().usualDemand(market));
      balances.computeIfAbsent(market.position(), p -> new LinearExpression()).add(served, -1);
      model.maximise(served.times(UnitValuation.ofSale(market) + 2 * maxCost));
    }
    balances.values().forEach(balance -> model.equal(balance, 0));
    limit(model, columns);
    NativeSolvers.load();
    try (GlopLpSolver program = new GlopLpSolver(model)) {
      Solution best = program.solve(Deadline.never()).solution().orElseThrow();
      columns.forEach((route, flow) -> flows.put(route, best.value(flow)));
      flows.values().removeIf(flow -> flow < MIN_FLOW);
    }
  }

  private void limit(LinearModel model, Map<Route, Variable> columns) {
    Map<Position, LinearExpression> sold = new LinkedHashMap<>();
    Map<SiteId, LinearExpression> leaving = new LinkedHashMap<>();
    Map<SiteId, LinearExpression> hours = new LinkedHashMap<>();
    columns.forEach(
        (route, flow) -> {
          if (route.makes()) {
            double rate = requireNonNull(network.recipe(route.origin())).unitsPerHour();
            hours.computeIfAbsent(route.from(), site -> new LinearExpression()).add(flow, 1 / rate);
          } else {
            leaving.computeIfAbsent(route.from(), site -> new LinearExpression()).add(flow);
          }
          if (network.buys(route)) {
            sold.computeIfAbsent(route.origin(), p -> new LinearExpression()).add(flow);
          }
        });
    sold.forEach((at, sum) -> model.atMost(sum, requireNonNull(network.supply(at)).capacity()));
    leaving.forEach((site, sum) -> model.atMost(sum, network.site(site).throughput()));
    hours.forEach(
        (plant, sum) -> {
          Site.Shift shift = network.site(plant).shift();
          model.atMost(
              sum, Math.max(0, shift.hours() + shift.overtimeHours() - shift.setupHours()));
        });
  }

  private boolean regular(Route route) {
    return network.sourcing().sourcesOf(route.destination()).stream()
        .anyMatch(source -> source.route().equals(route));
  }
}
