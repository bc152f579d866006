package io.replan.design.scenarios;

import io.replan.core.network.Item;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.simulator.twin.CommonRandomNumbers;
import io.replan.simulator.twin.MarketDemandSampler;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Draws random demand with common random numbers: a market with the same parameters in two
 * scenarios gets the same demand in both.
 */
final class ScenarioDemandSampler {
  private ScenarioDemandSampler() {}

  /** The problem of planning a network from its start, with one draw of demand known in advance. */
  static Problem of(Network network, CommonRandomNumbers random, PlanOptions options) {
    Snapshot opening = Snapshot.opening(network);
    Problem expected = new Problem(network, opening, options);
    List<Snapshot.Demand> demand =
        network.markets().stream().map(market -> drawn(market, expected, random)).toList();
    return new Problem(
        network,
        new Snapshot(
            opening.today(),
            opening.stocks(),
            opening.inbound(),
            List.of(),
            demand,
            List.of(),
            null,
            List.of()),
        options);
  }

  /**
   * Puts each period's drawn demand on its first day, and sets all other daily forecasts to zero.
   */
  private static Snapshot.Demand drawn(
      Market market, Problem expected, CommonRandomNumbers random) {
    Position position = market.position();
    Item item = expected.network().item(position.item());
    Map<LocalDate, Double> days = new TreeMap<>(market.forecasts());
    days.replaceAll((day, forecast) -> 0.0);
    for (Period t : expected.horizon().periods()) {
      LocalDate day = expected.horizon().startOf(t);
      days.put(
          day,
          MarketDemandSampler.draw(
              market,
              item,
              expected.demand().forecast(market, t),
              random.at("demand", position, day)));
    }
    List<Snapshot.Amount> amounts =
        days.entrySet().stream()
            .map(day -> new Snapshot.Amount(day.getKey(), day.getValue()))
            .toList();
    return new Snapshot.Demand(position, amounts, List.of(), List.of(), market.backlog());
  }
}
