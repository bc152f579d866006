package io.replan.simulator.experiment;

import io.replan.core.events.Disruption;
import io.replan.simulator.twin.CommonRandomNumbers;
import java.time.LocalDate;
import java.util.List;

/**
 * Disruptions with one cause. In a run, all of them strike or none does.
 *
 * @param probability the chance that they strike in a run
 */
public record ProbabilisticDisruption(
    String cause, double probability, List<Disruption> disruptions) {
  boolean occurs(CommonRandomNumbers chance) {
    return chance.of("hazard " + cause, LocalDate.EPOCH).nextDouble() < probability;
  }
}
