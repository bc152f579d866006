package io.replan.optimizer.rules;

import io.replan.core.network.Position;
import io.replan.core.network.Site;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A site's capacity for one item: Σ over lanes of departures[site, item, t] ≤ capacity(site, item).
 */
final class SupplyCapacity implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    for (Site site : model.network().sites()) {
      for (Period t : model.periods()) {
        Map<Position, LinearExpression> leaving = new LinkedHashMap<>();
        for (FlowColumn flow : model.flows().leaving(site.id(), t)) {
          leaving
              .computeIfAbsent(flow.route().origin(), p -> new LinearExpression())
              .add(flow.quantity());
        }
        leaving.forEach((origin, departures) -> limit(model, origin, t, departures));
      }
    }
  }

  /** A single lane needs no row, because its column already has this bound. */
  private static void limit(
      PlanModel model, Position origin, Period t, LinearExpression departures) {
    double capacity = model.problem().outflowRoom(origin, t);
    if (departures.size() > 1 && Double.isFinite(capacity)) {
      model.linear().atMost(departures, capacity);
    }
  }
}
