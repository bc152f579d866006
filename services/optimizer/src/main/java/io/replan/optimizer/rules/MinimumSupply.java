package io.replan.optimizer.rules;

import io.replan.core.network.Site;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.FlowColumns;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/**
 * A site's minimum volume per period, as a soft constraint.
 *
 * <pre>
 * firm departures + Σ departures[site, t] + violation ≥ min_supply(site)
 * </pre>
 */
final class MinimumSupply implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    Problem problem = model.problem();
    for (Site site : model.network().sites()) {
      for (Period t : model.periods()) {
        double owed =
            problem.limits().minSupply(site, t) - problem.firm().workload(t).leaving(site.id());
        if (owed > 0) {
          LinearExpression departures = FlowColumns.total(model.flows().leaving(site.id(), t));
          model.linear().atLeast(departures.add(model.violation(owed, 1)), owed);
        }
      }
    }
  }
}
