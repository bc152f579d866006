package io.replan.core.plan;

import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.util.List;

/**
 * What to buy, make, move and sell, beyond the orders that are already firm.
 *
 * @param objective the value that the solver maximised
 * @param bound no plan has a higher objective
 * @param profit the profit within the horizon, by the solver's own reckoning
 */
public record Plan(
    List<Flow> flows,
    List<Sales> sales,
    double objective,
    double bound,
    double profit,
    double solveSeconds) {
  /** A quantity that starts on a route in a period. */
  public record Flow(Route route, Period period, double quantity) {}

  /** The demand that a market is served, by period. */
  public record Sales(Position market, List<Double> served) {}

  /** The share of the objective that is not proven. */
  public double gap() {
    return Math.max(0, bound - objective) / Math.max(1, Math.abs(objective));
  }
}
