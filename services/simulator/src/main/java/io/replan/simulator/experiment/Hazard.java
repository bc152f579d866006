package io.replan.simulator.experiment;

import io.replan.core.events.Disruption;
import io.replan.simulator.twin.Chance;
import java.time.LocalDate;
import java.util.List;

/**
 * Disruptions with one cause. In a run, all of them strike or none does.
 *
 * @param probability the chance that they strike in a run
 */
public record Hazard(String cause, double probability, List<Disruption> disruptions) {
  boolean occurs(Chance chance) {
    return chance.of("hazard " + cause, LocalDate.EPOCH).nextDouble() < probability;
  }
}
