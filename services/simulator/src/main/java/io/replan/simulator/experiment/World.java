package io.replan.simulator.experiment;

import io.replan.simulator.twin.Chance;
import io.replan.simulator.twin.Recording;
import io.replan.simulator.twin.Scenario;
import java.util.List;

/**
 * What the runs of an experiment are drawn from.
 *
 * @param recordings none for random demand, one that all runs share, or one for each run
 * @param outage the share of the warehouses' stocks that is emptied on day 1
 * @param blind whether a period's demand is seen only after its plan is made
 */
public record World(
    long seed, List<Recording> recordings, List<Hazard> hazards, double outage, boolean blind) {
  public static World undisrupted(long seed) {
    return new World(seed, List.of(), List.of(), 0, false);
  }

  /** The scenario of a run, counted from zero. It does not depend on how many runs there are. */
  public Scenario scenario(int run) {
    Chance chance = new Chance(new Chance(seed).seedOfRun(run));
    return new Scenario(
        chance.seed(),
        recordings.isEmpty() ? Recording.NONE : recordings.get(run % recordings.size()),
        hazards.stream()
            .filter(hazard -> hazard.occurs(chance))
            .flatMap(hazard -> hazard.disruptions().stream())
            .toList(),
        outage,
        blind);
  }
}
