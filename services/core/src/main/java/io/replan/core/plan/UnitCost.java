package io.replan.core.plan;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.SupplierTerms;

/** What one unit costs when it starts on a route. Loads, setups and hours are not per unit. */
public record UnitCost(
    double purchase, double production, double freight, double transit, double handling) {

  /** The cost on a route that the network has. */
  public static UnitCost of(Route route, Period depart, Network network, EffectiveLimits limits) {
    double siteFactor = limits.siteCostFactor(route, depart);
    Lane lane = network.lane(route);
    if (lane == null) {
      double making = requireNonNull(network.recipe(route.origin())).unitCost();
      return new UnitCost(0, making * siteFactor, 0, 0, 0);
    }
    SupplierTerms supply = network.supply(route.origin());
    return new UnitCost(
        supply == null ? 0 : supply.unitCost() * siteFactor,
        0,
        lane.unitCost() * limits.laneCostFactor(route, depart) * (supply == null ? siteFactor : 1),
        lane.transitCost() == 0 ? 0 : lane.transitCost() * limits.lead(route, depart),
        network.site(route.to()).handlingCost());
  }

  public double total() {
    return purchase + production + freight + transit + handling;
  }

  public void charge(Route route, double quantity, Statement.Builder statement) {
    statement.add(Statement.Line.PURCHASES, quantity * purchase);
    statement.add(Statement.Line.PRODUCTION, quantity * production);
    statement.add(
        route.expedited() ? Statement.Line.EXPEDITING : Statement.Line.FREIGHT, quantity * freight);
    statement.add(Statement.Line.TRANSIT, quantity * transit);
    statement.add(Statement.Line.HANDLING, quantity * handling);
  }
}
