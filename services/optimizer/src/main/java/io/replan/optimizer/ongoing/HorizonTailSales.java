package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.core.plan.UnitValuation;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import io.replan.optimizer.model.PlanModel;
import java.util.Objects;

/**
 * Adds a market's sales in the tail. The margin that its demand would earn on newly bought goods is
 * subtracted as a constant, so the objective shows only what the closing position adds.
 */
final class HorizonTailSales {
  /** The minimum value of a sale that a minimum fill rate requires, as a multiple of its cost. */
  private static final double MIN_PROMISE_VALUE = 3;

  /** The share of a period's holding cost that keeps an order from breaking even. */
  private static final double DETERRENT = 0.1;

  private HorizonTailSales() {}

  static void add(HorizonTail tail, Market market, SafetyStockValue safetyStock) {
    boolean buffered = safetyStock.covers(market);
    PlanModel model = tail.model();
    OpenDemand demand = model.problem().demand();
    Position position = market.position();
    double cost = model.network().sourcing().landedCost(position);
    LinearExpression owed = market.backorders() ? backlog(model, market) : new LinearExpression();
    for (HorizonTailBucket bucket : tail.buckets()) {
      double unitValue =
          saleValue(market)
              + model.problem().targets().withholding(market, bucket.last(), buffered);
      double promised = Math.max(unitValue, MIN_PROMISE_VALUE * cost);
      double wanted = bucket.sum(t -> demand.of(market, t));
      double limit = bucket.sum(t -> demand.salesLimit(market, t));
      double open = market.backorders() ? limit : Math.min(wanted, limit);
      double firm = promised > unitValue ? Math.min(open, market.minFill() * wanted) : 0;
      LinearExpression served = new LinearExpression();
      if (firm > 0) {
        served.add(tail.column(firm, promised));
      }
      double unwanted =
          Math.min(open - firm, bucket.sum(t -> safetyStock.notWorthStocking(market, t)));
      if (open - unwanted > firm) {
        served.add(tail.column(open - unwanted - firm, unitValue));
      }
      if (unwanted > 0) {
        served.add(
            tail.column(
                unwanted, unitValue - gainOverStock(model.problem(), market, bucket.last())));
      }
      tail.netInflow(position, bucket).add(served, -1);
      model
          .objectiveTerms()
          .adjustments()
          .add(
              -firm * (promised - cost)
                  - (wanted - unwanted - firm) * Math.max(0, unitValue - cost));
      if (market.backorders()) {
        Variable late =
            tail.column(LinearModel.UNLIMITED, -market.shortageCost() * bucket.length());
        model.linear().equal(served.add(late).add(owed, -1), wanted);
        owed = LinearExpression.of(late);
      }
    }
  }

  /** The value of a sale. With backorders, the shortage cost is charged on the backlog instead. */
  static double saleValue(Market market) {
    return market.backorders() ? market.price() : UnitValuation.ofSale(market);
  }

  /**
   * What a buffered sale must lose of its value to be worth just less than its goods. It is then
   * made from stock that is there, but nothing is ordered for it.
   */
  static double gainOverStock(Problem problem, Market market, Period t) {
    Network network = problem.network();
    StockPoint stock = Objects.requireNonNull(network.stock(market.position()));
    return Math.max(
        0,
        saleValue(market)
            + problem.targets().withholding(market, t, true)
            - network.sourcing().landedCost(market.position())
            + DETERRENT * stock.holdingCost());
  }

  static LinearExpression backlog(PlanModel model, Market market) {
    OpenDemand demand = model.problem().demand();
    LinearExpression owed = new LinearExpression().add(demand.backlog(market));
    for (Period t : model.periods()) {
      owed.add(demand.of(market, t)).add(model.served(market.position(), t), -1);
    }
    return owed;
  }
}
