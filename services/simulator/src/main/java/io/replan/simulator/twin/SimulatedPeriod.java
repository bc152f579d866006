package io.replan.simulator.twin;

import io.replan.core.events.Disruption;
import io.replan.core.network.Lane;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.EffectiveLimits;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.UnitCost;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The current period as it really is: its limits, costs, demand and lead times. */
final class SimulatedPeriod {
  private final Network network;
  private final SimulationScenario scenario;
  private final CommonRandomNumbers randomNumbers;
  private final List<Disruption> disruptions;
  private final LocalDate date;
  private final Problem problem;

  /** The period that begins on a date, under the disruptions that have begun by its end. */
  SimulatedPeriod(
      Network network, SimulationScenario scenario, LocalDate date, List<Disruption> disruptions) {
    this.network = network;
    this.scenario = scenario;
    this.date = date;
    this.disruptions = List.copyOf(disruptions);
    randomNumbers = new CommonRandomNumbers(scenario.seed());
    problem =
        new Problem(
            network,
            new Snapshot(
                date,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                this.disruptions,
                null,
                List.of()),
            PlanOptions.of(network).withHorizon(1));
  }

  Network network() {
    return network;
  }

  /** The period's first day. */
  LocalDate date() {
    return date;
  }

  Horizon horizon() {
    return problem.horizon();
  }

  EffectiveLimits conditions() {
    return problem.limits();
  }

  UnitCost unitCost(Route route) {
    return problem.unitCost(route, Period.NOW);
  }

  /** Whether a day lies in this period or before it. */
  boolean reached(LocalDate day) {
    return !day.isAfter(horizon().endOf(Period.NOW));
  }

  /** The lead time that a planner would expect, in periods. */
  int lead(Route route) {
    return conditions().lead(route, Period.NOW);
  }

  /**
   * Samples the arrival date of goods that leave now. The random deviation is in whole days, and
   * never reduces a positive lead time to zero.
   */
  LocalDate arrival(Route route) {
    Lane lane = network.lane(route);
    int lead = lead(route);
    if (lane != null && lane.leadDaysSd() > 0 && lead > 0) {
      double deviation =
          NormalDistribution.of(0, lane.leadDaysSd())
              .createSampler(randomNumbers.on("lead time", route, date))
              .sample();
      double days =
          lane.leadDays() + conditions().delayDays(route, Period.NOW) + Math.rint(deviation);
      lead = Math.max(1, network.settings().periods(days));
    }
    return arrival(route, horizon().startOf(new Period(lead)));
  }

  /**
   * The arrival of goods that leave now and were promised for a day. If that has passed, they take
   * a period.
   */
  LocalDate arrival(Route route, LocalDate promised) {
    LocalDate due = promised.isBefore(date) ? horizon().startOf(new Period(1)) : promised;
    return conditions().heldUntil(route, horizon().endOf(Period.NOW), due).orElse(due);
  }

  /** The demand that a planner would expect in this period or a later one. */
  double forecast(Market market, Period t) {
    return problem.demand().forecast(market, t);
  }

  /** This period's true demand. */
  double demand(Market market) {
    Position position = market.position();
    OptionalDouble recorded =
        scenario.recording().between(position, date, horizon().startOf(new Period(1)));
    if (recorded.isPresent()) {
      return recorded.getAsDouble() * conditions().demandFactor(position, Period.NOW);
    }
    return MarketDemandSampler.draw(
        market,
        network.item(position.item()),
        forecast(market, Period.NOW),
        randomNumbers.at("demand", position, date));
  }
}
