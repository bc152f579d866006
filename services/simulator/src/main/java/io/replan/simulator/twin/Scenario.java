package io.replan.simulator.twin;

import static java.util.Comparator.comparing;

import io.replan.core.events.Disruption;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Site;
import io.replan.core.network.Stock;
import java.time.LocalDate;
import java.util.List;

/**
 * What befalls a network in one run, whichever policy plans it.
 *
 * @param seed decides every random draw; each run of an experiment has its own
 * @param disruptions each is reported in the period in which it begins
 * @param outage the share of the warehouses' stocks, chosen at random, that is emptied on day 1
 * @param blind whether a period's demand is seen only after its plan is made
 */
public record Scenario(
    long seed, Recording recording, List<Disruption> disruptions, double outage, boolean blind) {

  public Scenario {
    if (!(outage >= 0 && outage <= 1)) {
      throw new IllegalArgumentException("An outage is a share from 0 to 1, not " + outage + ".");
    }
    disruptions = List.copyOf(disruptions);
  }

  /** Random demand and lead times, and nothing else. */
  public static Scenario undisrupted(long seed) {
    return new Scenario(seed, Recording.NONE, List.of(), 0, false);
  }

  /** The stocks that the outage empties. */
  public List<Position> emptied(Network network) {
    Chance chance = new Chance(seed);
    LocalDate start = network.settings().start();
    List<Position> stocks =
        network.stocks().stream()
            .map(Stock::position)
            .filter(position -> network.site(position.site()).kind() == Site.Kind.WAREHOUSE)
            .sorted(comparing(position -> chance.at("outage", position, start).nextLong()))
            .toList();
    return stocks.subList(0, (int) Math.round(outage * stocks.size()));
  }

  public Scenario withRecording(Recording other) {
    return new Scenario(seed, other, disruptions, outage, blind);
  }

  public Scenario withDisruptions(List<Disruption> others) {
    return new Scenario(seed, recording, others, outage, blind);
  }

  public Scenario withOutage(double share) {
    return new Scenario(seed, recording, disruptions, share, blind);
  }

  public Scenario blindly() {
    return new Scenario(seed, recording, disruptions, outage, true);
  }
}
