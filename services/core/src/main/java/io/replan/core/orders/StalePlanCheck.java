package io.replan.core.orders;

import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanningProblem;
import io.replan.core.plan.Snapshot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** What happened while a plan was computed, and which of its routes can no longer be trusted. */
public final class StalePlanCheck {
  /** The share of an order that may have turned up elsewhere before the order is doubted. */
  private static final double TOLERATED_SURPLUS = 0.1;

  private final PlanningProblem then;
  private final PlanningProblem now;

  /** Compares two problems of the same network and period. */
  public StalePlanCheck(PlanningProblem then, PlanningProblem now) {
    this.then = then;
    this.now = now;
  }

  /**
   * Routes whose orders became firm, ended or were barred, or that lost room that the plan uses.
   */
  public Set<Route> invalidatedRoutes(Plan plan) {
    Set<Route> routes = new HashSet<>();
    Map<Route, List<Snapshot.PlannedOrder>> movableNow = movable(now);
    movable(then)
        .forEach(
            (route, orders) -> {
              if (!orders.equals(movableNow.get(route))) {
                routes.add(route);
              }
            });
    for (Plan.Flow flow : plan.flows()) {
      Route route = flow.route();
      Period t = flow.period();
      if (now.room(route, t) < Math.min(flow.quantity(), then.room(route, t))
          || now.outflowRoom(route.origin(), t) < then.outflowRoom(route.origin(), t)
          || now.limits().hours(now.network().site(route.from()), t)
              < then.limits().hours(now.network().site(route.from()), t)) {
        routes.add(route);
      }
    }
    return withAlternatives(routes);
  }

  /** Routes with an order to release for which goods have turned up, or demand has gone. */
  public Set<Route> oversuppliedRoutes(Plan plan) {
    Map<Position, Double> rise = netSupply(now);
    netSupply(then).forEach((position, cover) -> rise.merge(position, -cover, Double::sum));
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

  /** The plan may have moved an order of these routes to another supplier or mode. */
  private Set<Route> withAlternatives(Set<Route> routes) {
    Set<Route> all = new HashSet<>(routes);
    routes.forEach(route -> all.addAll(now.network().sourcing().routesInto(route.destination())));
    return all;
  }

  /** Supply less claims on it. Events that only carry out the plan leave this as it is. */
  private static Map<Position, Double> netSupply(PlanningProblem problem) {
    Map<Position, Double> cover = new HashMap<>();
    Snapshot snapshot = problem.snapshot();
    snapshot.stocks().forEach(s -> cover.merge(s.position(), s.quantity(), Double::sum));
    snapshot
        .inbound()
        .forEach(i -> cover.merge(i.route().destination(), i.quantity(), Double::sum));
    for (Snapshot.Commitment commitment : snapshot.commitments()) {
      for (Network.Input input : problem.network().inputsOf(commitment.route())) {
        cover.merge(input.position(), -commitment.reserved() * input.perUnit(), Double::sum);
      }
    }
    for (Market market : problem.network().markets()) {
      double open = problem.demand().backlog(market);
      for (Period t : problem.horizon().periods()) {
        open += problem.demand().of(market, t);
      }
      cover.merge(market.position(), -open, Double::sum);
    }
    return cover;
  }

  private static Map<Route, List<Snapshot.PlannedOrder>> movable(PlanningProblem problem) {
    return Objects.requireNonNullElse(
            problem.snapshot().published(), List.<Snapshot.PlannedOrder>of())
        .stream()
        .collect(Collectors.groupingBy(Snapshot.PlannedOrder::route));
  }
}
