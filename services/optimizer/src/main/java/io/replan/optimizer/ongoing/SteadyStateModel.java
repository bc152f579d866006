package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Problem;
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
 * A small LP for the optimal flows if one bucket repeats forever and no stock is drawn down. Its
 * duals price the pipeline stock for {@link TerminalValue}.
 *
 * <pre>
 * max sales − costs,   arrivals ≥ departures + components used + sales at each position
 * </pre>
 */
final class SteadyStateModel implements SteadyFlowBlock {
  /**
   * The pipeline stock of a position: the goods that are in transit to it at any time.
   *
   * @param price the shadow price of the position's balance: the goods' cost where capacity is
   *     spare, and up to the value of a sale where it is short
   */
  record Pipeline(double quantity, double price) {}

  private final LinearModel linear = new LinearModel();
  private final HorizonTailBucket bucket;
  private final Map<Position, LinearExpression> netInflows = new LinkedHashMap<>();
  private final Map<Position, LinearExpression> inTransit = new HashMap<>();

  private SteadyStateModel(HorizonTailBucket bucket) {
    this.bucket = bucket;
  }

  static Map<Position, Pipeline> pipelines(
      Problem problem, HorizonTailBucket bucket, LpSolver.Factory solvers) {
    SteadyStateModel steady = new SteadyStateModel(bucket);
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
    return bucket;
  }

  @Override
  public HorizonTailBucket departures(int lead) {
    return bucket;
  }

  @Override
  public Variable column(double upper, double unitValue) {
    Variable column = linear.variable(0, upper);
    linear.maximise(new LinearExpression().add(column, unitValue));
    return column;
  }

  @Override
  public LinearExpression netInflow(Position position) {
    return netInflows.computeIfAbsent(position, p -> new LinearExpression());
  }

  @Override
  public void send(Position destination, int lead, Variable flow) {
    netInflow(destination).add(flow);
    inTransit
        .computeIfAbsent(destination, p -> new LinearExpression())
        .add(flow, (double) lead / bucket.length());
  }

  private void sell(Market market, OpenDemand demand) {
    double open = bucket.sum(t -> Math.min(demand.of(market, t), demand.salesLimit(market, t)));
    if (open > 0) {
      netInflow(market.position()).add(column(open, HorizonTailSales.saleValue(market)), -1);
    }
  }

  private Map<Position, Pipeline> solve(LpSolver.Factory solvers) {
    Map<Position, Constraint> balances = new HashMap<>();
    netInflows.forEach(
        (position, netInflow) -> balances.put(position, linear.atLeast(netInflow, 0)));
    Solution best;
    try (LpSolver solver = solvers.open(linear)) {
      // Doing nothing is always feasible.
      best = solver.solve(Deadline.never()).solution().orElseThrow();
    }
    Map<Position, Pipeline> pipelines = new HashMap<>();
    balances.forEach(
        (position, row) -> {
          double quantity = best.value(inTransit.getOrDefault(position, new LinearExpression()));
          if (quantity > 0) {
            pipelines.put(position, new Pipeline(quantity, -best.dual(row)));
          }
        });
    return pipelines;
  }
}
