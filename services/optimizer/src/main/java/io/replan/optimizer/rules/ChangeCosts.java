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
 * change_cost · |quantity − published| = change_cost · (quantity + published − 2 · kept), where
 * kept ≤ quantity and kept ≤ published.
 */
final class ChangeCosts implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    PublishedPlan published = model.problem().published();
    if (!published.exists()) {
      return;
    }
    LinearExpression steering = model.objectiveTerms().adjustments();
    for (Plan.Flow flow : published.flows()) {
      steering.add(-published.changeCost(flow.route()) * flow.quantity());
    }
    Map<Route, Double> costs = new HashMap<>();
    for (FlowColumn flow : model.flows().all()) {
      double cost = costs.computeIfAbsent(flow.route(), published::changeCost);
      double before = published.quantity(flow.route(), flow.depart());
      steering.add(flow.quantity(), -cost);
      model.linear().startAt(flow.quantity(), before);
      if (cost > 0 && before > 0) {
        steering.add(model.linear().cappedCopy(flow.quantity(), before), 2 * cost);
      }
    }
  }
}
