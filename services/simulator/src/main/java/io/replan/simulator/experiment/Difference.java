package io.replan.simulator.experiment;

import io.replan.simulator.statistics.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** By how much one candidate's profit exceeds another's, judged run by run. */
public record Difference(String better, String worse, Estimate profit) {

  /** Every pair, those of the most profitable candidate first. */
  public static List<Difference> among(List<Performance> all) {
    List<Performance> ranked =
        all.stream().sorted(Comparator.comparingDouble(each -> -each.mean(Trial::profit))).toList();
    List<Difference> pairs = new ArrayList<>();
    for (int i = 0; i < ranked.size(); i++) {
      Performance better = ranked.get(i);
      for (Performance worse : ranked.subList(i + 1, ranked.size())) {
        Estimate gain =
            Estimate.ofDifference(better.sample(Trial::profit), worse.sample(Trial::profit));
        pairs.add(new Difference(better.name(), worse.name(), gain));
      }
    }
    return pairs;
  }
}
