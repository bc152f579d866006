package io.replan.optimizer.rules;

import io.replan.core.network.Market;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/**
 * Markets whose unmet demand is lost, at shortage_cost per unit.
 *
 * <pre>
 * served[t] + lost[t] = demand[t]
 * </pre>
 */
final class LostSales implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    for (Market market : model.network().markets()) {
      if (market.backorders()) {
        continue;
      }
      for (Period t : model.periods()) {
        double demand = model.problem().demand().of(market, t);
        if (demand > 0) {
          LinearExpression lost = model.sell(market, t, demand).times(-1).add(demand);
          model.objectiveTerms().profit().add(lost, -market.shortageCost());
        }
      }
    }
  }
}
