package io.replan.core.plan;

import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.Settings;

/**
 * The options of one solve.
 *
 * @param horizon the number of periods
 * @param gap the relative optimality gap at which the solve may stop
 * @param timeLimitSeconds the wall-clock limit. Deadlines derived from it also steer the
 *     heuristics, so the result can depend on the machine's speed even without search
 * @param search whether branch and bound may use the remaining time to close the gap
 */
public record PlanOptions(
    Objective objective, int horizon, double gap, double timeLimitSeconds, boolean search) {
  public static PlanOptions of(Network network) {
    Settings settings = network.settings();
    return new PlanOptions(
        settings.objective(), network.horizon(), settings.gap(), settings.timeLimitSeconds(), true);
  }

  public PlanOptions withObjective(Objective other) {
    return new PlanOptions(other, horizon, gap, timeLimitSeconds, search);
  }

  public PlanOptions withHorizon(int periods) {
    return new PlanOptions(objective, periods, gap, timeLimitSeconds, search);
  }

  public PlanOptions withGap(double share) {
    return new PlanOptions(objective, horizon, share, timeLimitSeconds, search);
  }

  public PlanOptions withTimeLimit(double seconds) {
    return new PlanOptions(objective, horizon, gap, seconds, search);
  }

  public PlanOptions withoutSearch() {
    return new PlanOptions(objective, horizon, gap, timeLimitSeconds, false);
  }
}
