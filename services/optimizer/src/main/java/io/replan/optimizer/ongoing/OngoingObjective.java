package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.core.plan.StockTarget;
import io.replan.lp.LinearExpression;
import io.replan.lp.LpSolver;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import io.replan.optimizer.model.TerminalObjective;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The objective for a business that continues after the horizon, under uncertainty.
 *
 * <pre>
 * max profit − penalties − expected shortage + what the closing position earns in the tail
 * </pre>
 *
 * The tail is an aggregated, continuous plan for the time after the horizon, which counters the
 * end-of-horizon effect. It is never published; it only gives a value to closing stock, goods in
 * transit and backlog.
 */
public final class OngoingObjective implements TerminalObjective {
  private final Problem problem;
  private final LpSolver.Factory solvers;
  private final int end;
  private final List<HorizonTailBucket> buckets;
  private final SafetyStockValue safetyStock;
  private final Map<Position, Double> usefulClosingStock = new HashMap<>();

  /** Uses the given LP solver for the steady-state model behind the terminal value. */
  public OngoingObjective(Problem problem, LpSolver.Factory solvers) {
    this.solvers = solvers;
    this.problem = problem;
    end =
        Math.min(
            problem.horizon().length() + problem.tailLength(),
            problem.targets().periodsInBusiness());
    buckets = HorizonTailBucket.cut(problem.horizon().length(), end);
    safetyStock = new SafetyStockValue(problem);
  }

  /** A period's usual flow, plus a market's demand in the tail and a stock's safety stock. */
  @Override
  public double maxUsefulClosingStock(Position position) {
    return usefulClosingStock.computeIfAbsent(position, this::computeUsefulClosingStock);
  }

  @Override
  public boolean rewardsSafetyStock(Market market) {
    return safetyStock.covers(market);
  }

  @Override
  public void addTo(PlanModel model) {
    for (StockPoint stock : model.network().stocks()) {
      for (Period t : model.periods()) {
        safetyStock.of(stock, t).forEach(step -> model.stocks().band(stock.position(), t, step));
      }
    }
  }

  @Override
  public void addTerminalValue(PlanModel model) {
    for (Period t :
        model.periods().subList(Math.min(end, model.periods().size()), model.periods().size())) {
      for (StockPoint stock : model.network().stocks()) {
        model
            .objectiveTerms()
            .adjustments()
            .add(model.stocks().closing(stock.position(), t), stock.holdingCost());
      }
    }
    model.network().markets().forEach(market -> adjustSales(model, market));
    boolean businessContinues = problem.targets().inBusiness(new Period(end));
    HorizonTail tail = new HorizonTail(model, buckets, businessContinues);
    buckets.forEach(bucket -> new HorizonTailFlows(problem, tail.during(bucket)).add());
    model.network().markets().forEach(market -> HorizonTailSales.add(tail, market, safetyStock));
    Map<Position, LinearExpression> closing = new HorizonTailStocks(tail, safetyStock).add();
    if (businessContinues) {
      TerminalValue.add(tail, closing, solvers);
    }
  }

  /**
   * Takes the gain out of sales that are not worth ordering for, and refunds what a backlog is
   * charged after the end of the business.
   */
  private void adjustSales(PlanModel model, Market market) {
    LinearExpression adjustments = model.objectiveTerms().adjustments();
    for (Period t : model.periods()) {
      double unwanted = safetyStock.notWorthStocking(market, t);
      if (unwanted > PlanTolerances.QUANTITY) {
        double gain = HorizonTailSales.gainOverStock(problem, market, t);
        double wanted = problem.demand().of(market, t) - unwanted;
        LinearExpression served = model.served(market.position(), t);
        adjustments
            .add(served, -gain)
            .add(unwanted * problem.targets().withholding(market, t, true));
        if (wanted > PlanTolerances.QUANTITY) {
          adjustments.add(model.linear().cappedCopy(served.variable(0), wanted), gain);
        }
      }
    }
    if (market.backorders() && end < model.periods().size()) {
      adjustments.add(
          HorizonTailSales.backlog(model, market),
          market.shortageCost() * (model.periods().size() - end));
    }
  }

  private double computeUsefulClosingStock(Position position) {
    Network network = problem.network();
    Market market = network.market(position);
    StockPoint stock = network.stock(position);
    double quantity =
        Math.max(network.sourcing().usualFlow(position), network.item(position.item()).unit());
    if (market != null) {
      quantity +=
          buckets.stream().mapToDouble(s -> s.sum(t -> problem.demand().of(market, t))).sum();
    }
    if (stock != null) {
      quantity +=
          safetyStock.of(stock, problem.horizon().last()).stream()
              .mapToDouble(StockTarget::min)
              .max()
              .orElse(0);
    }
    return quantity;
  }
}
