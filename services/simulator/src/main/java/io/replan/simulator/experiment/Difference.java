package io.replan.simulator.experiment;

import io.replan.simulator.statistics.Estimate;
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
public record Difference(String better, String worse, Estimate profit, Estimate share) {
  /** Every pair, those of the most profitable candidate first. */
  public static List<Difference> among(List<Performance> all) {
    List<Performance> ranked =
        all.stream().sorted(Comparator.comparingDouble(each -> -each.mean(Trial::profit))).toList();
    List<Difference> pairs = new ArrayList<>();
    for (int i = 0; i < ranked.size(); i++) {
      Performance better = ranked.get(i);
      for (Performance worse : ranked.subList(i + 1, ranked.size())) {
        pairs.add(
            new Difference(
                better.name(),
                worse.name(),
                gain(better, worse, Trial::profit),
                gain(better, worse, Trial::shareOfHindsight)));
      }
    }
    return pairs;
  }

  private static Estimate gain(Performance one, Performance other, ToDoubleFunction<Trial> figure) {
    return Estimate.ofDifference(one.sample(figure), other.sample(figure));
  }
}
