package io.replan.optimizer.rules;

import io.replan.core.network.Pool;
import io.replan.core.network.Stock;
import io.replan.core.plan.Period;
import io.replan.core.plan.Target;
import io.replan.core.plan.Targets;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.Rule;

/**
 * penalty = under_cost · (min − stock[t])⁺ + over_cost · (stock[t] − max)⁺, for each stock and for
 * each member's share of a pool.
 */
final class Bands implements Rule {
  @Override
  public void addTo(PlanModel model) {
    Targets targets = model.problem().targets();
    for (Period t : model.periods()) {
      for (Stock stock : model.network().stocks()) {
        model.stocks().band(stock.position(), t, targets.of(stock, t));
      }
      for (Pool pool : model.network().pools()) {
        Target share = targets.ofMember(pool, t);
        pool.members().forEach(member -> model.stocks().band(member, t, share));
      }
    }
  }
}
