package io.replan.design.scenarios;

import io.replan.core.plan.Period;
import java.util.List;

/**
 * The periods of a plan. Only those between the warm-up and the wind-down are counted: the first
 * live on the opening stock, and the last order nothing.
 */
public record EvaluationWindow(int warmUp, int counted, int windDown) {
  /** A warm-up or wind-down that covers the longest supply path of any variant. */
  public static int marginFor(List<ScenarioNetwork> variants) {
    return variants.stream()
        .mapToInt(variant -> variant.network().sourcing().longestPath())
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
