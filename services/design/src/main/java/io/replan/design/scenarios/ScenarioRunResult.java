package io.replan.design.scenarios;

import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Statement;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The costs and service of one plan in the counted periods.
 *
 * @param stockUsed the value of goods used in these periods but bought or made in others; negative
 *     if stock grew
 * @param late demand that was not served in its own period
 * @param gap the plan's relative optimality gap
 */
public record ScenarioRunResult(
    Statement statement,
    double stockUsed,
    double demand,
    double served,
    double late,
    Map<Route, Double> flows,
    double gap) {

  /**
   * Measures a plan. Stock on hand or in transit is valued at the given unit value of each item.
   */
  static ScenarioRunResult of(
      PlanProjection projection, EvaluationWindow window, Map<ItemId, Double> values) {
    Problem problem = projection.problem();
    Network network = problem.network();
    Map<Route, Double> flows = new LinkedHashMap<>();
    double stockUsed = 0;
    for (Plan.Flow flow : projection.plan().flows()) {
      if (window.counts(flow.period())) {
        flows.merge(flow.route(), flow.quantity(), Double::sum);
        stockUsed -= flow.quantity() * values.getOrDefault(flow.route().item(), 0.0);
        for (Network.Input input : network.inputsOf(flow.route())) {
          stockUsed +=
              flow.quantity() * input.perUnit() * values.getOrDefault(input.position().item(), 0.0);
        }
      }
    }
    double demand = 0;
    double served = 0;
    double late = 0;
    for (Period t : problem.horizon().periods().stream().filter(window::counts).toList()) {
      for (Market market : network.markets()) {
        double wanted = problem.demand().of(market, t);
        double sold = projection.served(market.position(), t);
        demand += wanted;
        served += sold;
        late += Math.min(wanted, Math.max(0, projection.unmet(market.position(), t)));
        stockUsed += sold * values.getOrDefault(market.position().item(), 0.0);
      }
    }
    Statement before = statementOfFirst(projection, window.warmUp());
    Statement after = statementOfFirst(projection, window.warmUp() + window.counted());
    var statement = new Statement.Builder();
    after.amounts().forEach((line, amount) -> statement.add(line, amount - before.amount(line)));
    return new ScenarioRunResult(
        statement.build(), stockUsed, demand, served, late, flows, projection.plan().gap());
  }

  /** Every cost of the statement, and the stock used. */
  public double cost() {
    return statement.amount(Statement.Line.REVENUE) - profit();
  }

  public double profit() {
    return statement.profit() - stockUsed;
  }

  /** NaN if nothing was served. */
  public double costPerUnit() {
    return served > 0 ? cost() / served : Double.NaN;
  }

  public double fillRate() {
    return demand > 0 ? 1 - late / demand : 1;
  }

  /** The statement of a plan's first periods. */
  private static Statement statementOfFirst(PlanProjection projection, int periods) {
    if (periods == 0) {
      return new Statement(Map.of());
    }
    Problem problem = projection.problem();
    Plan plan = projection.plan();
    return new PlanProjection(
            new Problem(
                problem.network(), problem.snapshot(), problem.options().withHorizon(periods)),
            new Plan(
                plan.flows().stream().filter(flow -> flow.period().index() < periods).toList(),
                plan.sales(),
                0,
                0,
                0,
                0))
        .statement();
  }
}
