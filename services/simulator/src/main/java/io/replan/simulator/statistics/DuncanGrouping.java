package io.replan.simulator.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Duncan's multiple range test (1955). */
final class DuncanGrouping {
  private DuncanGrouping() {}

  /** The letters of each mean, in the order given. The highest mean is in group A. */
  static List<String> groups(double[] means, double standardError, int degrees) {
    List<Integer> ranked =
        IntStream.range(0, means.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -means[i]))
            .toList();
    String[] letters = new String[means.length];
    Arrays.fill(letters, "");
    char letter = 'A';
    int grouped = -1;
    for (int first = 0; first < means.length; first++) {
      int last = means.length - 1;
      while (last > Math.max(first, grouped)
          && differ(
              means[ranked.get(first)] - means[ranked.get(last)],
              standardError,
              last - first + 1,
              degrees)) {
        last--;
      }
      // Within a range that is alike, no smaller range may be called different.
      if (last > grouped) {
        for (int member : ranked.subList(first, last + 1)) {
          letters[member] += letter;
        }
        letter++;
        grouped = last;
      }
    }
    return List.of(letters);
  }

  /** A range of p means is significant at the protection level (1 − α)^(p − 1). */
  private static boolean differ(double range, double standardError, int size, int degrees) {
    return range > standardError
        && StudentizedRangeDistribution.probability(range / standardError, size, degrees)
            > Math.pow(1 - MeanEstimate.ALPHA, size - 1);
  }
}
