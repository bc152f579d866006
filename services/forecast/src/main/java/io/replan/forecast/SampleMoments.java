package io.replan.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The plain mean and sample standard deviation of a period's demand, over the known buckets. */
public record SampleMoments(double mean, double sd) {
  /** The sd is that of whole periods. With fewer than two, it is scaled from that of buckets. */
  public static SampleMoments of(DemandSeries series, int periodDays) {
    double scale = (double) periodDays / series.bucketDays();
    double[] buckets = knownTotals(series, 1);
    double[] periods =
        periodDays % series.bucketDays() == 0
            ? knownTotals(series, periodDays / series.bucketDays())
            : new double[0];
    return new SampleMoments(
        scale * Arrays.stream(buckets).average().orElse(0),
        periods.length >= 2 ? sampleSd(periods) : sampleSd(buckets) * Math.sqrt(scale));
  }

  private static double[] knownTotals(DemandSeries series, int buckets) {
    return IntStream.range(0, series.size() / buckets)
        .mapToDouble(
            i -> IntStream.range(i * buckets, (i + 1) * buckets).mapToDouble(series::value).sum())
        .filter(Double::isFinite)
        .toArray();
  }

  private static double sampleSd(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
    return values.length < 2 ? 0 : Math.sqrt(squares / (values.length - 1));
  }
}
