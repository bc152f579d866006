package io.replan.optimizer.rules;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import io.replan.core.plan.UnitValuation;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import java.util.HashMap;
import java.util.Map;

/**
 * Among plans of equal value, prefers to sell early, and to order late and no more than needed.
 *
 * <pre>
 * ε · (H − t) · (10 · served[t] − flow[t])
 * </pre>
 */
final class TieBreaks implements ModelRule {
  private static final double EPSILON = 1e-6;
  private static final double MAX_SHARE_OF_VALUE = 1e-4;

  /** An earlier sale outweighs the earlier flows that lead to it. */
  private static final double SALE_WEIGHT = 10;

  @Override
  public void addTo(PlanModel model) {
    LinearExpression tieBreaks = model.objectiveTerms().tieBreaks();
    int periods = model.periods().size();
    Map<Position, Double> steps = new HashMap<>();
    for (FlowColumn flow : model.flows().all()) {
      double step = steps.computeIfAbsent(flow.route().destination(), p -> step(model, p));
      tieBreaks.add(flow.quantity(), -step * (periods - flow.depart().index()));
    }
    for (Market market : model.network().markets()) {
      double step = SALE_WEIGHT * step(model, market.position());
      for (Period t : model.periods()) {
        tieBreaks.add(model.served(market.position(), t), step * (periods - t.index()));
      }
    }
  }

  private static double step(PlanModel model, Position position) {
    return Math.min(EPSILON, MAX_SHARE_OF_VALUE * UnitValuation.value(position, model.network()));
  }
}
