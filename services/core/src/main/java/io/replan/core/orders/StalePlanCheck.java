package io.replan.core.orders;

import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the routes of a plan that events invalidated while it was being solved. */
public final class StalePlanCheck {
  /** The unexpected surplus, as a share of a due order, above which the order is held back. */
  private static final double TOLERATED_SURPLUS = 0.1;

  private final Problem before;
  private final Problem now;

  /** Compares two problems of the same network and period. */
  public StalePlanCheck(Problem before, Problem now) {
    this.before = before;
    this.now = now;
  }

  /** Routes whose movable orders have changed, or that have lost capacity that the plan uses. */
  public Set<Route> invalidatedRoutes(Plan plan) {
    Set<Route> routes = new HashSet<>();
    Map<Route, List<Snapshot.PlannedOrder>> movableNow = movable(now);
    Map<Route, List<Snapshot.PlannedOrder>> movableBefore = movable(before);
    routes.addAll(movableBefore.keySet());
    routes.addAll(movableNow.keySet());
    routes.removeIf(route -> Objects.equals(movableBefore.get(route), movableNow.get(route)));
    for (Plan.Flow flow : plan.flows()) {
      Route route = flow.route();
      Period t = flow.period();
      if (now.room(route, t) < Math.min(flow.quantity(), before.room(route, t))
          || now.outflowRoom(route.origin(), t) < before.outflowRoom(route.origin(), t)
          || now.limits().hours(now.network().site(route.from()), t)
              < before.limits().hours(now.network().site(route.from()), t)) {
        routes.add(route);
      }
    }
    return withAlternatives(routes);
  }

  /** Routes with an order due now whose item has gained supply or lost demand. */
  public Set<Route> oversuppliedRoutes(Plan plan) {
    Map<Position, Double> rise = netSupply(now);
    netSupply(before).forEach((position, supply) -> rise.merge(position, -supply, Double::sum));
    Map<ItemId, Double> riseOfItem = new HashMap<>();
    rise.forEach((position, more) -> riseOfItem.merge(position.item(), more, Double::sum));
    Set<Route> routes = new HashSet<>();
    for (Plan.Flow flow : plan.flows()) {
      Route route = flow.route();
      double surplus =
          Math.max(
              rise.getOrDefault(route.destination(), 0.0),
              riseOfItem.getOrDefault(route.item(), 0.0));
      if (flow.period().isNow() && surplus > TOLERATED_SURPLUS * flow.quantity()) {
        routes.add(route);
      }
    }
    return withAlternatives(routes);
  }

  /**
   * Adds all other routes to the same destinations, because the plan may have moved an order to
   * another supplier or mode.
   */
  private Set<Route> withAlternatives(Set<Route> routes) {
    Set<Route> all = new HashSet<>(routes);
    routes.forEach(route -> all.addAll(now.network().sourcing().routesInto(route.destination())));
    return all;
  }

  /** Supply minus requirements, by position. Events that only execute the plan do not change it. */
  private static Map<Position, Double> netSupply(Problem problem) {
    Map<Position, Double> supply = new HashMap<>();
    Snapshot snapshot = problem.snapshot();
    snapshot.stocks().forEach(s -> supply.merge(s.position(), s.quantity(), Double::sum));
    snapshot
        .inbound()
        .forEach(i -> supply.merge(i.route().destination(), i.quantity(), Double::sum));
    for (Snapshot.Commitment commitment : snapshot.commitments()) {
      for (Network.Input input : problem.network().inputsOf(commitment.route())) {
        supply.merge(input.position(), -commitment.needs(input), Double::sum);
      }
    }
    for (Market market : problem.network().markets()) {
      double open = problem.demand().backlog(market);
      for (Period t : problem.horizon().periods()) {
        open += problem.demand().of(market, t);
      }
      supply.merge(market.position(), -open, Double::sum);
    }
    return supply;
  }

  private static Map<Route, List<Snapshot.PlannedOrder>> movable(Problem problem) {
    return Objects.requireNonNullElse(
            problem.snapshot().published(), List.<Snapshot.PlannedOrder>of())
        .stream()
        .collect(Collectors.groupingBy(Snapshot.PlannedOrder::route));
  }
}
