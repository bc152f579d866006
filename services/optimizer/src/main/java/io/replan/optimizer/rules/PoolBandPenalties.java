package io.replan.optimizer.rules;

import io.replan.core.network.StockPool;
import io.replan.core.plan.Period;
import io.replan.core.plan.StockTarget;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/**
 * Penalises a pool's total stock outside its band, at under_cost and over_cost per unit.
 *
 * <pre>
 * min − under[t] ≤ Σ stock[member, t] ≤ max + over[t]
 * </pre>
 */
final class PoolBandPenalties implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    for (StockPool pool : model.network().pools()) {
      for (Period t : model.periods()) {
        StockTarget target = model.problem().targets().of(pool, t);
        LinearExpression total = new LinearExpression();
        pool.members().forEach(member -> total.add(model.stocks().closing(member, t)));
        if (target.min() > 0) {
          total.add(outside(model, target.underCost()));
        }
        if (Double.isFinite(target.max())) {
          total.add(outside(model, target.overCost()), -1);
        }
        model.linear().between(target.min(), total, target.max());
      }
    }
  }

  private static Variable outside(PlanModel model, double cost) {
    Variable units = model.linear().variable(0, LinearModel.UNLIMITED);
    model.objectiveTerms().adjustments().add(units, -cost);
    return units;
  }
}
