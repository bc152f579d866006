package io.replan.design.steady;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Adds a flow variable for each route, and a flow balance for each position, to a linear model. */
public final class FlowBalanceModel {
  private static final double FLOW_TOLERANCE = 1e-9;

  private final LinearModel model;
  private final Map<Route, Variable> flows = new LinkedHashMap<>();

  /** arrivals + output − departures − components used = what the position's market is served */
  public FlowBalanceModel(
      LinearModel model, Network network, Map<Position, LinearExpression> served) {
    this.model = model;
    Map<Position, LinearExpression> balances = new LinkedHashMap<>();
    served.forEach((market, sales) -> balances.put(market, sales.times(-1)));
    for (Route route : network.routes()) {
      Variable flow = model.variable(0, LinearModel.UNLIMITED);
      flows.put(route, flow);
      balances.computeIfAbsent(route.destination(), position -> new LinearExpression()).add(flow);
      for (Network.Input input : network.inputsOf(route)) {
        balances
            .computeIfAbsent(input.position(), position -> new LinearExpression())
            .add(flow, -input.perUnit());
      }
    }
    balances.values().forEach(balance -> model.equal(balance, 0));
  }

  public Variable on(Route route) {
    return Objects.requireNonNull(flows.get(route));
  }

  public void keepWithin(CapacityConstraint capacity) {
    model.atMost(capacity.over(this::on), capacity.limit() - capacity.fixedUse());
  }

  /** The routes in use, in the order of the tables. */
  public Map<Route, Double> in(Solution solution) {
    Map<Route, Double> used = new LinkedHashMap<>();
    flows.forEach(
        (route, flow) -> {
          if (solution.value(flow) > FLOW_TOLERANCE) {
            used.put(route, solution.value(flow));
          }
        });
    return used;
  }
}
