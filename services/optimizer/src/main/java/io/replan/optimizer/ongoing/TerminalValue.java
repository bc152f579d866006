package io.replan.optimizer.ongoing;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.plan.UnitValuation;
import io.replan.lp.LinearExpression;
import io.replan.lp.LpSolver;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.ongoing.SteadyStateModel.Pipeline;
import java.util.Map;

/**
 * Terminal value: the value of the stock on hand and in transit when the tail ends.
 *
 * <pre>
 * value of a unit = 0.9 · steady-state price,  up to the steady-state pipeline stock
 *                   0.9 · cost,                beyond it, up to the usual flow of horizon and tail
 * </pre>
 *
 * The steady-state price is a shadow price from {@link SteadyStateModel}, and is far above cost
 * where capacity is short. Without it, each plan would run down the pipeline stock and leave the
 * next plan to expedite.
 */
final class TerminalValue {
  /**
   * Below 1, so that nothing is bought, or withheld from a customer, just for its terminal value.
   */
  private static final double KEPT_SHARE = 0.9;

  private TerminalValue() {}

  static void add(
      HorizonTail tail, Map<Position, LinearExpression> closing, LpSolver.Factory solvers) {
    PlanModel model = tail.model();
    Network network = model.network();
    RegularSourcing sourcing = network.sourcing();
    Map<Position, Pipeline> pipelines =
        SteadyStateModel.pipelines(model.problem(), tail.lastBucket(), solvers);
    for (Position position : sourcing.positions()) {
      LinearExpression left =
          tail.inTransit(position).add(closing.getOrDefault(position, new LinearExpression()));
      double cost =
          Math.min(sourcing.landedCost(position), UnitValuation.lowestSaleValue(position, network));
      LinearExpression credited = new LinearExpression();
      if (network.stock(position) != null) {
        double usual = sourcing.usualFlow(position) * tail.lastBucket().end();
        credited.add(tail.column(usual, KEPT_SHARE * cost));
      }
      Pipeline pipeline = pipelines.get(position);
      if (pipeline != null && KEPT_SHARE * pipeline.price() > cost) {
        credited.add(tail.column(pipeline.quantity(), KEPT_SHARE * pipeline.price()));
        // Count a full pipeline at cost only, so that it does not inflate the relative gap.
        model
            .objectiveTerms()
            .adjustments()
            .add(-KEPT_SHARE * (pipeline.price() - cost) * pipeline.quantity());
      }
      if (credited.size() > 0) {
        model.linear().atLeast(left.add(credited, -1), 0);
      }
    }
  }
}
