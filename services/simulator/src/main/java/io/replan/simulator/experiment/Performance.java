package io.replan.simulator.experiment;

import io.replan.simulator.statistics.Anova;
import io.replan.simulator.statistics.Estimate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** How one candidate did, run by run. */
public record Performance(String name, List<Trial> replications) {

  /** A figure of each run. */
  public double[] sample(ToDoubleFunction<Trial> figure) {
    return replications.stream().mapToDouble(figure).toArray();
  }

  public Estimate estimate(ToDoubleFunction<Trial> figure) {
    return Estimate.of(sample(figure));
  }

  public double mean(ToDoubleFunction<Trial> figure) {
    return replications.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Whether the candidates differ in a figure. */
  public static Optional<Anova> anova(List<Performance> all, ToDoubleFunction<Trial> figure) {
    return Anova.of(all.stream().map(each -> each.sample(figure)).toList());
  }
}
