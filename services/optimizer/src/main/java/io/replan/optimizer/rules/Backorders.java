package io.replan.optimizer.rules;

import io.replan.core.network.Market;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.lp.Variable;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/**
 * Markets whose unmet demand is backordered, at shortage_cost per unit of backlog and period.
 *
 * <pre>
 * served[t] + backlog[t] = demand[t] + backlog[t−1]
 * </pre>
 */
final class Backorders implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    OpenDemand demand = model.problem().demand();
    for (Market market : model.network().markets()) {
      if (!market.backorders()) {
        continue;
      }
      double demandSoFar = demand.backlog(market);
      LinearExpression openingBacklog = new LinearExpression().add(demandSoFar);
      for (Period t : model.periods()) {
        demandSoFar += demand.of(market, t);
        Variable served = model.sell(market, t, demandSoFar);
        Variable backlog = model.linear().variable(0, demandSoFar);
        model
            .linear()
            .equal(
                LinearExpression.of(served).add(backlog).add(openingBacklog, -1),
                demand.of(market, t));
        model.objectiveTerms().profit().add(backlog, -market.shortageCost());
        openingBacklog = LinearExpression.of(backlog);
      }
    }
  }
}
