package io.replan.simulator.experiment;

import io.replan.simulator.statistics.MeanEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * By how much one candidate's profit exceeds another's, judged run by run.
 *
 * @param share the same for their shares of hindsight, which give credit for closing stock; it is
 *     negative where the more profitable one has run its stock down
 */
public record PairedDifference(
    String better, String worse, MeanEstimate profit, MeanEstimate share) {
  /** Every pair, those of the most profitable candidate first. */
  public static List<PairedDifference> among(List<PolicyPerformance> all) {
    List<PolicyPerformance> ranked =
        all.stream()
            .sorted(Comparator.comparingDouble(each -> -each.mean(ReplicationResult::profit)))
            .toList();
    List<PairedDifference> pairs = new ArrayList<>();
    for (int i = 0; i < ranked.size(); i++) {
      PolicyPerformance better = ranked.get(i);
      for (PolicyPerformance worse : ranked.subList(i + 1, ranked.size())) {
        pairs.add(
            new PairedDifference(
                better.name(),
                worse.name(),
                gain(better, worse, ReplicationResult::profit),
                gain(better, worse, ReplicationResult::shareOfHindsight)));
      }
    }
    return pairs;
  }

  private static MeanEstimate gain(
      PolicyPerformance one, PolicyPerformance other, ToDoubleFunction<ReplicationResult> figure) {
    return MeanEstimate.ofDifference(one.sample(figure), other.sample(figure));
  }
}
