package io.replan.optimizer.rules;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.TerminalObjective;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The value-added objective of Xu (2016, section 5.4), which counters the end-of-horizon effect: a
 * replenishment that arrives after the horizon is credited with its revenue at once.
 *
 * <pre>
 * max profit − penalties + Σ price · (credited − excess)
 * credited ≤ regular replenishments that land after the horizon
 * closing stock + firm supply after the horizon + credited ≤ max + excess
 * </pre>
 *
 * It applies to stocks that serve a market, either their own or over a regular lane. Where one lot
 * outlasts the horizon, the credit would postpone its order indefinitely, so there the closing
 * stock is valued at cost instead.
 */
final class ValueAddedObjective implements TerminalObjective {
  private final Problem problem;
  private final RegularSourcing sourcing;
  private final Map<Position, Double> prices = new LinkedHashMap<>();
  private final Map<Position, Double> leftOver = new LinkedHashMap<>();

  ValueAddedObjective(Problem problem) {
    this.problem = problem;
    sourcing = problem.network().sourcing();
    for (StockPoint stock : problem.network().stocks()) {
      double price = meanPrice(stock.position());
      double lot = lotThatOutlastsHorizon(stock.position());
      if (price > 0 && lot > 0) {
        leftOver.put(stock.position(), problem.targets().min(stock) + lot);
      } else if (price > 0 && !overstocked(stock)) {
        prices.put(stock.position(), price);
      }
    }
  }

  @Override
  public double maxUsefulClosingStock(Position position) {
    StockPoint stock = problem.network().stock(position);
    return stock != null && prices.containsKey(position) ? max(stock) : 0;
  }

  @Override
  public void addTo(PlanModel model) {
    prices.forEach((position, price) -> credit(model, position, price));
    leftOver.forEach((position, upper) -> valueAtCost(model, position, upper));
  }

  private void valueAtCost(PlanModel model, Position position, double upper) {
    Variable valued = model.linear().variable(0, upper);
    LinearExpression closing = model.stocks().closing(position, problem.horizon().last());
    model.linear().atMost(LinearExpression.of(valued).add(closing, -1), 0);
    model.objectiveTerms().adjustments().add(valued, sourcing.landedCost(position));
  }

  /**
   * The minimum lot into a position, if it arrives within the horizon and outlasts it; else zero.
   */
  private double lotThatOutlastsHorizon(Position position) {
    double unit = problem.network().item(position.item()).unit();
    return sourcing.sourcesOf(position).stream()
        .map(RegularSourcing.Source::route)
        .mapToDouble(
            route -> {
              double lot = problem.lotSize(route).minimum();
              int periods = problem.horizon().length() - problem.limits().lead(route, Period.NOW);
              return periods > 0 && lot > Math.max(unit, periods * sourcing.usualFlow(position))
                  ? lot
                  : 0;
            })
        .min()
        .orElse(0);
  }

  private void credit(PlanModel model, Position position, double price) {
    List<Route> regular =
        sourcing.sourcesOf(position).stream().map(RegularSourcing.Source::route).toList();
    LinearExpression late = new LinearExpression();
    for (FlowColumn flow : model.flows().into(position)) {
      if (!problem.horizon().contains(flow.arrival()) && regular.contains(flow.route())) {
        late.add(flow.quantity());
      }
    }
    if (late.size() == 0) {
      return;
    }
    LinearModel linear = model.linear();
    Variable credited = linear.variable(0, maxUsefulClosingStock(position));
    Variable excess = linear.variable(0, LinearModel.UNLIMITED);
    Period last = problem.horizon().last();
    linear.atLeast(late.add(credited, -1), 0);
    linear.atMost(
        LinearExpression.of(credited).add(model.stocks().closing(position, last)).add(excess, -1),
        maxUsefulClosingStock(position) - firmSupplyAfter(position, last));
    model.objectiveTerms().adjustments().add(credited, price).add(excess, -price);
  }

  /** The stated maximum, or else the minimum and the usual flow of a lead time and a period. */
  private double max(StockPoint stock) {
    if (Double.isFinite(stock.band().max())) {
      return stock.band().max();
    }
    int lead =
        sourcing.sourcesOf(stock.position()).stream()
            .mapToInt(source -> problem.limits().lead(source.route(), Period.NOW))
            .max()
            .orElse(0);
    return problem.targets().min(stock) + (lead + 1) * sourcing.usualFlow(stock.position());
  }

  /** Whether stock and firm supply, less the horizon's usual flow, reach the maximum. */
  private boolean overstocked(StockPoint stock) {
    Position position = stock.position();
    double supply =
        problem.firm().opening(position) + firmSupplyAfter(position, Period.NOW.previous());
    return supply - problem.horizon().length() * sourcing.usualFlow(position) >= max(stock);
  }

  private double firmSupplyAfter(Position position, Period t) {
    return problem.firm().arrivals(position).tailMap(t.index(), false).values().stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  /** The demand-weighted mean price of the markets that a position serves directly. */
  private double meanPrice(Position position) {
    double units = 0;
    double revenue = 0;
    for (var fed : sourcing.marketsFedBy(position).entrySet()) {
      if (servesDirectly(position, fed.getKey())) {
        Market market = requireNonNull(problem.network().market(fed.getKey()));
        double taken = fed.getValue() * sourcing.usualDemand(market);
        units += taken;
        revenue += taken * market.price();
      }
    }
    return units > 0 ? revenue / units : 0;
  }

  private boolean servesDirectly(Position position, Position market) {
    return position.equals(market)
        || (problem.network().stock(market) == null
            && sourcing.sourcesOf(market).stream()
                .anyMatch(source -> source.route().origin().equals(position)));
  }
}
