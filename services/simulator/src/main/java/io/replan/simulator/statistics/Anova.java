package io.replan.simulator.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.FDistribution;

/**
 * Analysis of variance for a randomised block design. Each run is a block, so the randomness that
 * the treatments share is removed from the error.
 *
 * @param f the treatment mean square over the error mean square; infinite if they differ with no
 *     error
 * @param p the probability of an F this large if the treatments were equal
 * @param groups Duncan's letters for each treatment; those that share a letter do not differ
 *     significantly
 */
public record Anova(
    double f, int treatmentDegrees, int errorDegrees, double p, List<String> groups) {
  /** Relative differences below this are floating-point error. */
  private static final double RELATIVE_TOLERANCE = 1e-9;

  /** Empty with fewer than two treatments or runs, or where a figure is not known. */
  public static Optional<Anova> of(List<double[]> treatments) {
    int count = treatments.size();
    int runs = treatments.get(0).length;
    double[] means = treatments.stream().mapToDouble(Anova::mean).toArray();
    double grand = mean(means);
    if (count < 2 || runs < 2 || !Double.isFinite(grand)) {
      return Optional.empty();
    }
    int errorDegrees = (count - 1) * (runs - 1);
    double tolerance = RELATIVE_TOLERANCE * Arrays.stream(means).map(Math::abs).max().orElseThrow();
    double error = errorSquares(treatments, means) / errorDegrees;
    double between = runs * Arrays.stream(means).map(m -> square(m - grand)).sum() / (count - 1);
    double f =
        between <= square(tolerance) ? 0 : between / (error <= square(tolerance) ? 0 : error);
    double p =
        Double.isInfinite(f) ? 0 : FDistribution.of(count - 1, errorDegrees).survivalProbability(f);
    List<String> groups =
        DuncanGrouping.groups(means, Math.max(tolerance, Math.sqrt(error / runs)), errorDegrees);
    return Optional.of(new Anova(f, count - 1, errorDegrees, p, groups));
  }

  /** Σ (y − treatment's mean − run's mean + grand mean)² */
  private static double errorSquares(List<double[]> treatments, double[] means) {
    double grand = mean(means);
    double squares = 0;
    for (int run = 0; run < treatments.get(0).length; run++) {
      double[] block = new double[means.length];
      for (int i = 0; i < block.length; i++) {
        block[i] = treatments.get(i)[run];
      }
      double blockEffect = mean(block) - grand;
      for (int i = 0; i < block.length; i++) {
        squares += square(block[i] - means[i] - blockEffect);
      }
    }
    return squares;
  }

  private static double mean(double[] sample) {
    return Arrays.stream(sample).average().orElseThrow();
  }

  private static double square(double x) {
    return x * x;
  }
}
