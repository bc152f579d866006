package io.replan.simulator.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A mean with its 95% confidence interval, by Student's t.
 *
 * @param margin half the interval's width; NaN for a single observation
 */
public record MeanEstimate(double mean, double margin) {
  /** The significance level of all intervals and tests. */
  static final double ALPHA = 0.05;

  public static MeanEstimate of(double... sample) {
    int size = sample.length;
    double mean = Arrays.stream(sample).average().orElse(Double.NaN);
    if (size < 2) {
      return new MeanEstimate(mean, Double.NaN);
    }
    double variance = Arrays.stream(sample).map(x -> (x - mean) * (x - mean)).sum() / (size - 1);
    double t = TDistribution.of(size - 1).inverseCumulativeProbability(1 - ALPHA / 2);
    return new MeanEstimate(mean, t * Math.sqrt(variance / size));
  }

  /** By how much one sample exceeds another that was observed in the same runs. */
  public static MeanEstimate ofDifference(double[] one, double[] other) {
    return of(IntStream.range(0, one.length).mapToDouble(run -> one[run] - other[run]).toArray());
  }

  public double low() {
    return mean - margin;
  }

  public double high() {
    return mean + margin;
  }

  public boolean excludesZero() {
    return Math.abs(mean) > margin;
  }
}
