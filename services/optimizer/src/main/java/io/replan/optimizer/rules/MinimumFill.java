package io.replan.optimizer.rules;

import io.replan.core.network.Market;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/**
 * A market's minimum fill rate, as a soft constraint: served[t] + violation ≥ min_fill · demand[t].
 */
final class MinimumFill implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    for (Market market : model.network().markets()) {
      if (market.minFill() == 0) {
        continue;
      }
      for (Period t : model.periods()) {
        double promised = market.minFill() * model.problem().demand().of(market, t);
        if (promised > 0) {
          LinearExpression served =
              LinearExpression.of(model.violation(promised, 1))
                  .add(model.served(market.position(), t));
          model.linear().atLeast(served, promised);
        }
      }
    }
  }
}
