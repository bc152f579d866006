package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.PlanningProblem;
import io.replan.lp.Constraint;
import io.replan.lp.Deadline;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The best flows if one span repeats for ever, and no stock is used up.
 *
 * <pre>
 * max sales − costs,   arrivals ≥ departures + components used + sales at each position
 * </pre>
 */
final class SteadyStateModel implements SteadyFlowBlock {
  /**
   * The goods that are always on their way to a position.
   *
   * @param price the dual of its row: the goods' cost where capacity is to spare, and up to the
   *     worth of a sale where it is short
   */
  record Pipeline(double quantity, double price) {}

  private final LinearModel linear = new LinearModel();
  private final HorizonTailBucket span;
  private final Map<Position, LinearExpression> netInflows = new LinkedHashMap<>();
  private final Map<Position, LinearExpression> underWay = new HashMap<>();

  private SteadyStateModel(HorizonTailBucket span) {
    this.span = span;
  }

  static Map<Position, Pipeline> pipelines(
      PlanningProblem problem, HorizonTailBucket span, LpSolver.Factory solvers) {
    SteadyStateModel steady = new SteadyStateModel(span);
    new HorizonTailFlows(problem, steady).add();
    problem.network().markets().forEach(market -> steady.sell(market, problem.demand()));
    return steady.solve(solvers);
  }

  @Override
  public LinearModel linear() {
    return linear;
  }

  @Override
  public HorizonTailBucket bucket() {
    return span;
  }

  @Override
  public HorizonTailBucket departures(int lead) {
    return span;
  }

  @Override
  public Variable column(double most, double gain) {
    Variable column = linear.variable(0, most);
    linear.maximise(new LinearExpression().add(column, gain));
    return column;
  }

  @Override
  public LinearExpression netInflow(Position position) {
    return netInflows.computeIfAbsent(position, p -> new LinearExpression());
  }

  @Override
  public void send(Position destination, int lead, Variable flow) {
    netInflow(destination).add(flow);
    underWay
        .computeIfAbsent(destination, p -> new LinearExpression())
        .add(flow, (double) lead / span.length());
  }

  private void sell(Market market, OpenDemand demand) {
    double open = span.sum(t -> Math.min(demand.of(market, t), demand.salesLimit(market, t)));
    if (open > 0) {
      netInflow(market.position()).add(column(open, HorizonTailSales.saleValue(market)), -1);
    }
  }

  private Map<Position, Pipeline> solve(LpSolver.Factory solvers) {
    Map<Position, Constraint> balances = new HashMap<>();
    netInflows.forEach((position, change) -> balances.put(position, linear.atLeast(change, 0)));
    Solution best;
    try (LpSolver solver = solvers.open(linear)) {
      // Doing nothing is always feasible.
      best = solver.solve(Deadline.never()).solution().orElseThrow();
    }
    Map<Position, Pipeline> pipelines = new HashMap<>();
    balances.forEach(
        (position, row) -> {
          double quantity = best.value(underWay.getOrDefault(position, new LinearExpression()));
          if (quantity > 0) {
            pipelines.put(position, new Pipeline(quantity, -best.dual(row)));
          }
        });
    return pipelines;
  }
}
