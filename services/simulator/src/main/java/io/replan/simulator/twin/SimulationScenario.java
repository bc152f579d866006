package io.replan.simulator.twin;

import static java.util.Comparator.comparing;

import io.replan.core.events.Disruption;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Site;
import io.replan.core.network.StockPoint;
import java.time.LocalDate;
import java.util.List;

/**
 * The demand, lead times and disruptions of one run, which are the same for every policy.
 *
 * @param seed determines every random draw; each run of an experiment has its own
 * @param disruptions each is reported in the period in which it begins
 * @param outage the share of the warehouses' stocks, chosen at random, that is emptied on day 1
 * @param blind whether a period's demand is revealed only after its plan is made
 */
public record SimulationScenario(
    long seed,
    DemandRecording recording,
    List<Disruption> disruptions,
    double outage,
    boolean blind,
    ErpBehaviour erp) {

  public SimulationScenario {
    if (!(outage >= 0 && outage <= 1)) {
      throw new IllegalArgumentException("An outage is a share from 0 to 1, not " + outage + ".");
    }
    disruptions = List.copyOf(disruptions);
  }

  public SimulationScenario(
      long seed,
      DemandRecording recording,
      List<Disruption> disruptions,
      double outage,
      boolean blind) {
    this(seed, recording, disruptions, outage, blind, ErpBehaviour.IDEAL);
  }

  /** Random demand and lead times, and nothing else. */
  public static SimulationScenario undisrupted(long seed) {
    return new SimulationScenario(seed, DemandRecording.NONE, List.of(), 0, false);
  }

  /** The stocks that the outage empties. */
  public List<Position> emptied(Network network) {
    CommonRandomNumbers randomNumbers = new CommonRandomNumbers(seed);
    LocalDate start = network.settings().start();
    List<Position> stocks =
        network.stocks().stream()
            .map(StockPoint::position)
            .filter(position -> network.site(position.site()).kind() == Site.Kind.WAREHOUSE)
            .sorted(comparing(position -> randomNumbers.at("outage", position, start).nextLong()))
            .toList();
    return stocks.subList(0, (int) Math.round(outage * stocks.size()));
  }

  public SimulationScenario withRecording(DemandRecording other) {
    return new SimulationScenario(seed, other, disruptions, outage, blind, erp);
  }

  public SimulationScenario withDisruptions(List<Disruption> others) {
    return new SimulationScenario(seed, recording, others, outage, blind, erp);
  }

  public SimulationScenario withOutage(double share) {
    return new SimulationScenario(seed, recording, disruptions, share, blind, erp);
  }

  public SimulationScenario blindly() {
    return new SimulationScenario(seed, recording, disruptions, outage, true, erp);
  }

  public SimulationScenario withErp(ErpBehaviour other) {
    return new SimulationScenario(seed, recording, disruptions, outage, blind, other);
  }
}
