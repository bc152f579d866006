package io.replan.optimizer.ongoing;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Recipe;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.EffectiveLimits;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.lp.LinearExpression;
import io.replan.lp.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Adds the flows and capacity rows of one {@link SteadyFlowBlock}. Loads are assumed to be full,
 * and setups are spread over the economic order quantity.
 */
final class HorizonTailFlows {
  private final SteadyFlowBlock block;
  private final Problem problem;
  private final Network network;
  private final HorizonTailBucket bucket;
  private final Map<Position, LinearExpression> outflows = new LinkedHashMap<>();
  private final Map<SiteId, LinearExpression> throughputs = new LinkedHashMap<>();
  private final Map<SiteId, LinearExpression> hours = new LinkedHashMap<>();

  HorizonTailFlows(Problem problem, SteadyFlowBlock block) {
    this.problem = problem;
    this.block = block;
    bucket = block.bucket();
    network = problem.network();
  }

  void add() {
    network.routes().forEach(this::flow);
    outflows.forEach((origin, sum) -> limit(sum, bucket.sum(t -> problem.outflowRoom(origin, t))));
    throughputs.forEach(
        (site, sum) -> limit(sum, bucket.sum(t -> problem.throughputRoom(network.site(site), t))));
    hours.forEach((site, busy) -> limitHours(network.site(site), busy));
  }

  private void flow(Route route) {
    Period depart = new Period(bucket.first());
    int lead = problem.limits().lead(route, depart);
    double capacity = block.departures(lead).sum(t -> problem.room(route, t));
    if (capacity <= 0) {
      return;
    }
    double cost = problem.unitCost(route, depart).total() + problem.published().changeCost(route);
    Lane lane = network.lane(route);
    Variable flow;
    if (lane != null) {
      flow =
          block.column(
              capacity, -cost - problem.limits().loadCost(lane, depart) / lane.unitsPerLoad());
      outflows.computeIfAbsent(route.origin(), p -> new LinearExpression()).add(flow);
      throughputs.computeIfAbsent(route.from(), s -> new LinearExpression()).add(flow);
    } else {
      Recipe recipe = Objects.requireNonNull(network.recipe(route.origin()));
      double lot = economicLot(recipe);
      flow = block.column(capacity, -cost - recipe.setupCost() / lot);
      hours
          .computeIfAbsent(route.from(), s -> new LinearExpression())
          .add(flow, 1 / recipe.unitsPerHour() + recipe.setupHours() / lot);
    }
    for (Network.Input input : network.inputsOf(route)) {
      block.netInflow(input.position()).add(flow, -input.perUnit());
    }
    block.send(route.destination(), lead, flow);
  }

  /**
   * The economic order quantity, √(2 · setup cost · flow / holding cost), kept between one period's
   * flow and the whole tail's.
   */
  private double economicLot(Recipe recipe) {
    StockPoint stock = network.stock(recipe.position());
    double flow = Math.max(1, network.sourcing().usualFlow(recipe.position()));
    double holding = stock == null ? Double.POSITIVE_INFINITY : Math.max(1e-9, stock.holdingCost());
    double lot = Math.sqrt(2 * recipe.setupCost() * flow / holding);
    return Math.max(flow, Math.min(lot, flow * problem.tailLength()));
  }

  /** A plant that runs pays its setup and saves its idle cost, in proportion to its busy hours. */
  private void limitHours(Site plant, LinearExpression busy) {
    Site.Shift shift = plant.shift();
    if (!Double.isFinite(shift.hours())) {
      return;
    }
    EffectiveLimits conditions = problem.limits();
    double regular = bucket.sum(t -> Math.max(0, conditions.hours(plant, t) - shift.setupHours()));
    double all = bucket.sum(t -> Math.max(0, problem.hoursRoom(plant, t) - shift.setupHours()));
    double productive = shift.hours() - shift.setupHours();
    double saved =
        productive > 0 ? (shift.hours() * shift.idleCost() - shift.setupCost()) / productive : 0;
    busy.add(block.column(regular, saved), -1);
    if (all > regular) {
      busy.add(block.column(all - regular, Math.min(0, saved) - shift.overtimeCost()), -1);
    }
    block.linear().equal(busy, 0);
  }

  private void limit(LinearExpression sum, double capacity) {
    if (Double.isFinite(capacity)) {
      block.linear().atMost(sum, capacity);
    }
  }
}
