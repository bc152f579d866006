package io.replan.simulator.experiment;

import io.replan.simulator.statistics.MeanEstimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The difference between two policies, estimated from runs paired by scenario.
 *
 * @param profitPlusStock the better policy's lead in profit plus closing stock
 * @param profit its lead in profit alone
 * @param share the difference in their shares of the perfect-information bound. The bound credits
 *     closing stock, so this can be negative if the better policy ran its stock down
 */
public record PairedDifference(
    String better,
    String worse,
    MeanEstimate profitPlusStock,
    MeanEstimate profit,
    MeanEstimate share) {
  /** All pairs, starting with those of the most profitable policy. */
  public static List<PairedDifference> among(List<PolicyPerformance> all) {
    return among(all, ReplicationResult::profit);
  }

  /** All pairs, in which the better policy is the one with more of a figure. */
  public static List<PairedDifference> among(
      List<PolicyPerformance> all, ToDoubleFunction<ReplicationResult> figure) {
    List<PolicyPerformance> ranked =
        all.stream().sorted(Comparator.comparingDouble(each -> -each.mean(figure))).toList();
    List<PairedDifference> pairs = new ArrayList<>();
    for (int i = 0; i < ranked.size(); i++) {
      PolicyPerformance better = ranked.get(i);
      for (PolicyPerformance worse : ranked.subList(i + 1, ranked.size())) {
        pairs.add(
            new PairedDifference(
                better.name(),
                worse.name(),
                gain(better, worse, ReplicationResult::profitPlusStock),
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
