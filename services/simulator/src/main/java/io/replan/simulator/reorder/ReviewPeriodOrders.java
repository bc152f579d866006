package io.replan.simulator.reorder;

import io.replan.core.network.Lane;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.simulator.twin.OrderDispatcher;
import io.replan.simulator.twin.PhysicalStock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The orders placed in one review, limited to the stock and capacity that remain after serving
 * customers.
 */
final class ReviewPeriodOrders {
  private final Problem problem;
  private final Network network;
  private final PhysicalStock physicalStock = new PhysicalStock(List.of());
  private final OrderDispatcher dispatcher;
  private final Map<Position, Double> promised = new HashMap<>();
  private final Map<Position, Double> promisedToForecast = new HashMap<>();
  private final Map<Route, Double> orders = new LinkedHashMap<>();

  ReviewPeriodOrders(Problem problem, SourcingShares shares) {
    this.problem = problem;
    network = problem.network();
    dispatcher = new OrderDispatcher(network, problem.limits(), physicalStock);
    FirmOrders firm = problem.firm();
    firm.workload(Period.NOW).quantities().forEach(dispatcher.workload()::add);
    for (Position at : firm.positions()) {
      physicalStock.put(at, firm.opening(at) + firm.arriving(at, Period.NOW));
      reserve(at, firm.drawn(at, Period.NOW));
    }
    for (Snapshot.Commitment order : problem.snapshot().commitments()) {
      if (!problem.horizon().dueIn(order.depart()).isNow()) {
        network
            .inputsOf(order.route())
            .forEach(input -> promised.merge(input.position(), order.needs(input), Double::sum));
      }
    }
    Map<Market, Double> unserved = new LinkedHashMap<>();
    network.markets().forEach(market -> unserved.put(market, serveAsUsual(market, shares)));
    unserved.forEach(this::serveFromAnywhere);
  }

  /** Stock and inbound goods, less what is promised. The orders of this review do not count. */
  double available(Position at) {
    FirmOrders firm = problem.firm();
    double inbound = firm.arrivals(at).values().stream().mapToDouble(Double::doubleValue).sum();
    return firm.opening(at) + inbound - promised.getOrDefault(at, 0.0);
  }

  /** The part of what is promised that no customer has ordered yet. */
  double promisedToForecast(Position at) {
    return promisedToForecast.getOrDefault(at, 0.0);
  }

  double ordered(Route route) {
    return orders.getOrDefault(route, 0.0);
  }

  double orderedInto(Position position) {
    return network.sourcing().routesInto(position).stream().mapToDouble(this::ordered).sum();
  }

  /** Adds to a route's order, rounded up to its lot size, as far as stock and capacity allow. */
  void order(Route route, double more) {
    LotSize lot = problem.lotSize(route);
    double before = ordered(route);
    double added = dispatcher.start(route, lot.up(before + more) - before);
    if (added > 0) {
      orders.put(route, lot.down(before + added));
      if (problem.arrival(route, Period.NOW).isNow()) {
        physicalStock.put(route.destination(), added);
      }
    }
  }

  /** The orders as a plan. It has no sales: the twin serves customers from the reserved stock. */
  Plan plan() {
    List<Plan.Flow> flows =
        orders.entrySet().stream()
            .map(order -> new Plan.Flow(order.getKey(), Period.NOW, order.getValue()))
            .toList();
    double profit =
        new PlanProjection(problem, new Plan(flows, List.of(), 0, 0, 0, 0)).statement().profit();
    return new Plan(flows, List.of(), profit, profit, profit, 0);
  }

  /**
   * Reserves stock at the market's usual sources, and returns the shortfall. If the market
   * backorders, those sources still owe the shortfall.
   */
  private double serveAsUsual(Market market, SourcingShares shares) {
    Position at = market.position();
    if (network.site(at.site()).kind() != Site.Kind.CUSTOMER) {
      return serve(market, at, Period.NOW, 1);
    }
    double lacking = 0;
    for (RegularSourcing.Source source : shares.sourcesOf(at)) {
      Route route = source.route();
      Period arrival = problem.arrival(route, Period.NOW);
      lacking += network.buys(route) ? 0 : serve(market, route.origin(), arrival, source.share());
    }
    return lacking;
  }

  private double serve(Market market, Position from, Period t, double share) {
    OpenDemand demand = problem.demand();
    double wanted = share * (demand.backlog(market) + demand.of(market, t));
    double booked =
        share
            * (demand.backlog(market)
                + demand.overdue(market, t)
                + Math.max(0, demand.ordered(market, t) - demand.served(market, t)));
    double lacking = wanted - reserve(from, wanted);
    promisedToForecast.merge(
        from, Math.max(0, wanted - booked - (market.backorders() ? 0 : lacking)), Double::sum);
    if (market.backorders()) {
      promised.merge(from, lacking, Double::sum);
    }
    return lacking;
  }

  /** Reserves stock at any site that can deliver in this period, by expediting if necessary. */
  private void serveFromAnywhere(Market market, double wanted) {
    double lacking = wanted;
    for (Lane lane : network.lanesInto(market.position())) {
      Route route = lane.route();
      if (network.delivers(route) && problem.arrival(route, Period.NOW).isNow()) {
        lacking -= reserve(route.origin(), Math.min(lacking, dispatcher.maxStartable(route)));
      }
    }
  }

  private double reserve(Position at, double wanted) {
    double quantity = Math.min(wanted, physicalStock.at(at));
    physicalStock.take(at, quantity);
    promised.merge(at, quantity, Double::sum);
    return quantity;
  }
}
