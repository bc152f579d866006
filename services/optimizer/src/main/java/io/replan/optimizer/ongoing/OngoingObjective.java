package io.replan.optimizer.ongoing;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.StockTarget;
import io.replan.lp.LinearExpression;
import io.replan.lp.LpSolver;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.TerminalObjective;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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
    end = endOfBusiness(problem);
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
    boolean businessContinues = end == problem.horizon().length() + problem.tailLength();
    HorizonTail tail = new HorizonTail(model, buckets, businessContinues);
    buckets.forEach(bucket -> new HorizonTailFlows(problem, tail.during(bucket)).add());
    model
        .network()
        .markets()
        .forEach(market -> HorizonTailSales.add(tail, market, rewardsSafetyStock(market)));
    Map<Position, LinearExpression> closing = new HorizonTailStocks(tail, safetyStock).add();
    if (businessContinues) {
      TerminalValue.add(tail, closing, solvers);
    }
  }

  /**
   * The first period beyond the model. If all demand is given as dated forecasts, they describe a
   * season that ends with the last of them, and holding costs after it are not charged.
   */
  private static int endOfBusiness(Problem problem) {
    int farthest = problem.horizon().length() + problem.tailLength();
    List<Market> markets = problem.network().markets();
    boolean season =
        markets.stream().allMatch(m -> m.mean() == 0 && !m.backorders())
            && markets.stream()
                .anyMatch(m -> m.forecasts().ceilingKey(problem.horizon().start()) != null);
    if (!season) {
      return farthest;
    }
    LocalDate lastDay =
        Stream.concat(
                markets.stream()
                    .filter(m -> !m.forecasts().isEmpty())
                    .map(m -> m.forecasts().lastKey()),
                problem.snapshot().demand().stream()
                    .flatMap(d -> Stream.concat(d.forecasts().stream(), d.ordered().stream()))
                    .map(Snapshot.Amount::date))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return Math.min(farthest, problem.horizon().periodOf(lastDay).index() + 1);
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
