package io.replan.simulator.experiment;

import io.replan.simulator.statistics.Anova;
import io.replan.simulator.statistics.MeanEstimate;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One policy's results in all runs of an experiment. */
public record PolicyPerformance(String name, List<ReplicationResult> replications) {

  /** A figure of each run. */
  public double[] sample(ToDoubleFunction<ReplicationResult> figure) {
    return replications.stream().mapToDouble(figure).toArray();
  }

  public MeanEstimate estimate(ToDoubleFunction<ReplicationResult> figure) {
    return MeanEstimate.of(sample(figure));
  }

  public double mean(ToDoubleFunction<ReplicationResult> figure) {
    return replications.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Tests whether the policies differ in a figure. */
  public static Optional<Anova> anova(
      List<PolicyPerformance> all, ToDoubleFunction<ReplicationResult> figure) {
    return Anova.of(all.stream().map(each -> each.sample(figure)).toList());
  }
}
