package io.replan.optimizer.rules;

import io.replan.core.network.Site;
import io.replan.core.plan.Period;
import io.replan.optimizer.model.FlowColumns;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/** A site's total outflow: Σ over lanes and items of departures[site, t] ≤ throughput(site). */
final class ThroughputLimit implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    for (Site site : model.network().sites()) {
      for (Period t : model.periods()) {
        double capacity = model.problem().throughputRoom(site, t);
        if (Double.isFinite(capacity)) {
          model.linear().atMost(FlowColumns.total(model.flows().leaving(site.id(), t)), capacity);
        }
      }
    }
  }
}
