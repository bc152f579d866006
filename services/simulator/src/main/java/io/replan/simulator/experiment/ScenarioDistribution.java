package io.replan.simulator.experiment;

import io.replan.simulator.twin.CommonRandomNumbers;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.ErpBehaviour;
import io.replan.simulator.twin.SimulationScenario;
import java.util.List;

/**
 * Generates the scenario of each run of an experiment.
 *
 * @param recordings none for random demand, one that all runs share, or one per run
 * @param outage the share of the warehouses' stocks that is emptied on day 1
 * @param blind whether a period's demand is revealed only after its plan is made
 */
public record ScenarioDistribution(
    long seed,
    List<DemandRecording> recordings,
    List<ProbabilisticDisruption> hazards,
    double outage,
    boolean blind,
    ErpBehaviour erp) {
  public ScenarioDistribution(
      long seed,
      List<DemandRecording> recordings,
      List<ProbabilisticDisruption> hazards,
      double outage,
      boolean blind) {
    this(seed, recordings, hazards, outage, blind, ErpBehaviour.IDEAL);
  }

  public static ScenarioDistribution undisrupted(long seed) {
    return new ScenarioDistribution(seed, List.of(), List.of(), 0, false);
  }

  /** The scenario of a run, counted from zero. It does not depend on how many runs there are. */
  public SimulationScenario scenario(int run) {
    CommonRandomNumbers randomNumbers =
        new CommonRandomNumbers(new CommonRandomNumbers(seed).seedOfRun(run));
    return new SimulationScenario(
        randomNumbers.seed(),
        recordings.isEmpty() ? DemandRecording.NONE : recordings.get(run % recordings.size()),
        hazards.stream()
            .filter(hazard -> hazard.occurs(randomNumbers))
            .flatMap(hazard -> hazard.disruptions().stream())
            .toList(),
        outage,
        blind,
        erp);
  }
}
