package io.replan.optimizer.rules;

import io.replan.core.network.Route;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PublishedPlan;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import java.util.HashMap;
import java.util.Map;

/**
 * Limits plan nervousness by charging change_cost for each unit of change to a published order.
 *
 * <pre>
 * |quantity − published| = quantity + published − 2 · min(quantity, published)
 * </pre>
 */
final class ChangeCosts implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    PublishedPlan published = model.problem().published();
    if (!published.exists()) {
      return;
    }
    LinearExpression adjustments = model.objectiveTerms().adjustments();
    for (Plan.Flow flow : published.flows()) {
      adjustments.add(-published.changeCost(flow.route()) * flow.quantity());
    }
    Map<Route, Double> costs = new HashMap<>();
    for (FlowColumn flow : model.flows().all()) {
      double cost = costs.computeIfAbsent(flow.route(), published::changeCost);
      double before = published.quantity(flow.route(), flow.depart());
      adjustments.add(flow.quantity(), -cost);
      model.linear().startAt(flow.quantity(), before);
      if (cost > 0 && before > 0) {
        adjustments.add(model.linear().cappedCopy(flow.quantity(), before), 2 * cost);
      }
    }
  }
}
