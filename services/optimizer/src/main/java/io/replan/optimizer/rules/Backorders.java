package io.replan.optimizer.rules;

import io.replan.core.network.Market;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.lp.Variable;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/** served[t] + late[t] = demand[t] + late[t−1], at shortage_cost for each unit and period late. */
final class Backorders implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    OpenDemand demand = model.problem().demand();
    for (Market market : model.network().markets()) {
      if (!market.backorders()) {
        continue;
      }
      double demandSoFar = demand.backlog(market);
      LinearExpression owed = new LinearExpression().add(demandSoFar);
      for (Period t : model.periods()) {
        demandSoFar += demand.of(market, t);
        Variable served = model.sell(market, t, demandSoFar);
        Variable late = model.linear().variable(0, demandSoFar);
        model
            .linear()
            .equal(LinearExpression.of(served).add(late).add(owed, -1), demand.of(market, t));
        model.objectiveTerms().profit().add(late, -market.shortageCost());
        owed = LinearExpression.of(late);
      }
    }
  }
}
