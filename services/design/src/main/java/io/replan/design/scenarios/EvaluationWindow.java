package io.replan.design.scenarios;

import io.replan.core.plan.Period;
import java.util.List;

/**
 * Divides a plan's periods into warm-up, counted and wind-down periods. Only the middle ones are
 * measured, because the first periods use up the opening stock and the last ones order nothing.
 */
public record EvaluationWindow(int warmUp, int counted, int windDown) {
  /** The default warm-up and wind-down: the longest supply path of any scenario. */
  public static int marginFor(List<ScenarioNetwork> scenarios) {
    return scenarios.stream()
        .mapToInt(scenario -> scenario.network().sourcing().longestPath())
        .max()
        .orElse(0);
  }

  public int length() {
    return warmUp + counted + windDown;
  }

  boolean counts(Period period) {
    return period.index() >= warmUp && period.index() < warmUp + counted;
  }
}
