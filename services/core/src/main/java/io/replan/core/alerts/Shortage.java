package io.replan.core.alerts;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.UnitValuation;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * Demand that a plan does not serve in time.
 *
 * @param units the sales lost, or the largest backlog
 * @param money the revenue lost and the shortage costs
 */
public record Shortage(Market market, Period first, Period last, double units, double money) {

  /** The market's shortage within these periods, ignoring remainders left by rounding. */
  public static Optional<Shortage> of(
      Market market, PlanProjection projection, List<Period> periods) {
    Problem problem = projection.problem();
    Position position = market.position();
    double unit = problem.network().item(position.item()).unit();
    List<Period> shortPeriods =
        periods.stream()
            .filter(
                t -> {
                  double unmet = projection.unmet(position, t);
                  return unmet > 1e-4
                      && unmet > Math.min(unit - 1e-4, projection.served(position, t));
                })
            .toList();
    if (shortPeriods.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics unmet =
        shortPeriods.stream().mapToDouble(t -> projection.unmet(position, t)).summaryStatistics();
    double units = market.backorders() ? unmet.getMax() : unmet.getSum();
    double money = unmet.getSum() * market.shortageCost() + units * market.price();
    return Optional.of(
        new Shortage(
            market,
            shortPeriods.get(0),
            shortPeriods.get(shortPeriods.size() - 1),
            units,
            money > 0 ? money : units * UnitValuation.value(position, problem.network())));
  }

  /** The part of it that this many units would serve. */
  Shortage atMost(double most) {
    return units <= most ? this : new Shortage(market, first, last, most, money * most / units);
  }
}
