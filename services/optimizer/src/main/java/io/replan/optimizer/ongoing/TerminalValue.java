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
 * What the goods on hand and under way are worth when the tail ends and the business does not.
 *
 * <pre>
 * worth of a unit = 0.9 · steady price,   up to the steady pipeline
 *                   0.9 · cost,           beyond it, up to the usual flow of horizon and tail
 * </pre>
 *
 * Where capacity is short, the steady price is far above cost. Without it each plan would sell off
 * the pipeline and leave the next to expedite, which is Xu's trap in slow motion.
 */
final class TerminalValue {
  /** Below 1, so that nothing is bought, or kept from a customer, for this alone. */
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
          tail.underWay(position).add(closing.getOrDefault(position, new LinearExpression()));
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
        // A full pipeline adds only its cost to the objective, by which the gap is measured.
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
