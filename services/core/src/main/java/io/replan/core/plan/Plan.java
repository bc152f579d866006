package io.replan.core.plan;

import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.util.List;

/**
 * What to buy, make, move and sell, beyond the orders that are already firm.
 *
 * @param objective the value that the solver maximised
 * @param bound an upper bound on the objective of any plan
 * @param profit the profit within the horizon, as computed by the solver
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

  /** The relative optimality gap. */
  public double gap() {
    return Math.max(0, bound - objective) / Math.max(1, Math.abs(objective));
  }
}
