package io.replan.design.steady;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.plan.EffectiveLimits;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.UnitCost;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The cost of one unit on each route. Costs are those of a plan, assuming full loads. */
public final class RouteUnitCosts {
  private final Network network;
  private final Map<Route, CostBreakdown> rates = new HashMap<>();

  public RouteUnitCosts(Network network) {
    this.network = network;
    Settings settings = network.settings();
    var undisrupted =
        new EffectiveLimits(
            network, new Horizon(settings.start(), settings.periodDays(), 1), List.of());
    for (Route route : network.routes()) {
      UnitCost cost = UnitCost.of(route, Period.NOW, network, undisrupted);
      Lane lane = network.lane(route);
      double load = lane == null ? 0 : lane.loadCost() / lane.unitsPerLoad();
      rates.put(
          route,
          CostBreakdown.NONE
              .plus(CostCategory.PURCHASES, cost.purchase())
              .plus(CostCategory.PRODUCTION, cost.production())
              .plus(freightOn(route), cost.freight() + cost.transit() + load)
              .plus(CostCategory.HANDLING, cost.handling()));
    }
  }

  /** The cost of a unit on a route that the network has. */
  public CostBreakdown of(Route route) {
    return Objects.requireNonNull(rates.get(route));
  }

  public CostBreakdown of(Map<Route, Double> flows) {
    CostBreakdown costs = CostBreakdown.NONE;
    for (Map.Entry<Route, Double> flow : flows.entrySet()) {
      costs = costs.plus(of(flow.getKey()), flow.getValue());
    }
    return costs;
  }

  /** Whether goods are bought or made here. */
  public boolean isSource(Position position) {
    return network.supply(position) != null || network.recipe(position) != null;
  }

  private CostCategory freightOn(Route route) {
    if (network.delivers(route)) {
      return isSource(route.origin()) ? CostCategory.DIRECT_FREIGHT : CostCategory.OUTBOUND_FREIGHT;
    }
    return isSource(route.origin()) ? CostCategory.INBOUND_FREIGHT : CostCategory.TRANSFER_FREIGHT;
  }
}
