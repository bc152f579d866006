package io.replan.simulator.experiment;

import io.replan.core.events.Disruption;
import io.replan.simulator.twin.CommonRandomNumbers;
import java.time.LocalDate;
import java.util.List;

/**
 * Disruptions with a common cause. In each run, either all of them occur or none does.
 *
 * @param probability the probability that they occur in a run
 */
public record ProbabilisticDisruption(
    String cause, double probability, List<Disruption> disruptions) {
  boolean occurs(CommonRandomNumbers randomNumbers) {
    return randomNumbers.of("hazard " + cause, LocalDate.EPOCH).nextDouble() < probability;
  }
}
