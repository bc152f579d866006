package io.replan.optimizer.rules;

import io.replan.core.network.StockPoint;
import io.replan.core.network.StockPool;
import io.replan.core.plan.Period;
import io.replan.core.plan.StockTarget;
import io.replan.core.plan.StockTargets;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;

/**
 * Penalises stock outside its min-max band, for each stock and each member's share of a pool.
 *
 * <pre>
 * penalty = under_cost · (min − stock[t])⁺ + over_cost · (stock[t] − max)⁺
 * </pre>
 */
final class StockBandPenalties implements ModelRule {
  @Override
  public void addTo(PlanModel model) {
    StockTargets targets = model.problem().targets();
    for (Period t : model.periods()) {
      for (StockPoint stock : model.network().stocks()) {
        model.stocks().band(stock.position(), t, targets.of(stock, t));
      }
      for (StockPool pool : model.network().pools()) {
        StockTarget share = targets.ofMember(pool, t);
        pool.members().forEach(member -> model.stocks().band(member, t, share));
      }
    }
  }
}
