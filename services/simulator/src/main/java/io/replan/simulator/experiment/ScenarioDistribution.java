package io.replan.simulator.experiment;

import io.replan.simulator.twin.CommonRandomNumbers;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.SimulationScenario;
import java.util.List;

/**
 * What the runs of an experiment are drawn from.
 *
 * @param recordings none for random demand, one that all runs share, or one for each run
 * @param outage the share of the warehouses' stocks that is emptied on day 1
 * @param blind whether a period's demand is seen only after its plan is made
 */
public record ScenarioDistribution(
    long seed,
    List<DemandRecording> recordings,
    List<ProbabilisticDisruption> hazards,
    double outage,
    boolean blind) {
  public static ScenarioDistribution undisrupted(long seed) {
    return new ScenarioDistribution(seed, List.of(), List.of(), 0, false);
  }

  /** The scenario of a run, counted from zero. It does not depend on how many runs there are. */
  public SimulationScenario scenario(int run) {
    CommonRandomNumbers chance =
        new CommonRandomNumbers(new CommonRandomNumbers(seed).seedOfRun(run));
    return new SimulationScenario(
        chance.seed(),
        recordings.isEmpty() ? DemandRecording.NONE : recordings.get(run % recordings.size()),
        hazards.stream()
            .filter(hazard -> hazard.occurs(chance))
            .flatMap(hazard -> hazard.disruptions().stream())
            .toList(),
        outage,
        blind);
  }
}
