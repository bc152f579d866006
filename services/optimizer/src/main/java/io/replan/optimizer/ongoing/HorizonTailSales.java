package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.UnitValuation;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import io.replan.optimizer.model.PlanModel;

/**
 * Sales in the tail. The margin that the tail's demand would earn on newly bought goods is taken
 * off, so that what remains in the objective is what the closing position adds.
 */
final class HorizonTailSales {
  /** What a promised unit is taken to be worth at least, as a multiple of its cost. */
  private static final double MIN_PROMISE_VALUE = 3;

  private HorizonTailSales() {}

  static void add(HorizonTail tail, Market market, boolean buffered) {
    PlanModel model = tail.model();
    OpenDemand demand = model.problem().demand();
    Position position = market.position();
    double cost = model.network().sourcing().landedCost(position);
    LinearExpression owed = market.backorders() ? backlog(model, market) : new LinearExpression();
    for (HorizonTailBucket span : tail.buckets()) {
      double gain =
          saleValue(market) + model.problem().targets().withholding(market, span.last(), buffered);
      double promised = Math.max(gain, MIN_PROMISE_VALUE * cost);
      double wanted = span.sum(t -> demand.of(market, t));
      double limit = span.sum(t -> demand.salesLimit(market, t));
      double open = market.backorders() ? limit : Math.min(wanted, limit);
      double firm = promised > gain ? Math.min(open, market.minFill() * wanted) : 0;
      LinearExpression served = new LinearExpression();
      if (firm > 0) {
        served.add(tail.column(firm, promised));
      }
      if (open > firm) {
        served.add(tail.column(open - firm, gain));
      }
      tail.netInflow(position, span).add(served, -1);
      model
          .objectiveTerms()
          .adjustments()
          .add(-firm * (promised - cost) - (wanted - firm) * Math.max(0, gain - cost));
      if (market.backorders()) {
        Variable late = tail.column(LinearModel.UNLIMITED, -market.shortageCost() * span.length());
        model.linear().equal(served.add(late).add(owed, -1), wanted);
        owed = LinearExpression.of(late);
      }
    }
  }

  /** Where demand waits, its shortage cost is charged on the backlog instead. */
  static double saleValue(Market market) {
    return market.backorders() ? market.price() : UnitValuation.ofSale(market);
  }

  private static LinearExpression backlog(PlanModel model, Market market) {
    OpenDemand demand = model.problem().demand();
    LinearExpression owed = new LinearExpression().add(demand.backlog(market));
    for (Period t : model.periods()) {
      owed.add(demand.of(market, t)).add(model.served(market.position(), t), -1);
    }
    return owed;
  }
}
