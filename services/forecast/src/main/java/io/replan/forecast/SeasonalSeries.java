package io.replan.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A series with the seasonal factors that have been found for it so far. */
final class SeasonalSeries {
  private final DemandSeries series;
  private final long firstDay;
  private final double[] weekday;
  private final double[] yearly;

  private SeasonalSeries(DemandSeries series, double[] weekday, double[] yearly) {
    this.series = series;
    this.firstDay = series.start().toEpochDay();
    this.weekday = weekday;
    this.yearly = yearly;
  }

  static SeasonalSeries of(DemandSeries series) {
    return new SeasonalSeries(series, flat(SeasonalCycle.WEEK), flat(SeasonalCycle.YEAR));
  }

  static double[] flat(SeasonalCycle cycle) {
    double[] factors = new double[cycle.slots];
    Arrays.fill(factors, 1);
    return factors;
  }

  SeasonalSeries with(SeasonalCycle cycle, double[] factors) {
    return cycle == SeasonalCycle.WEEK
        ? new SeasonalSeries(series, factors, yearly)
        : new SeasonalSeries(series, weekday, factors);
  }

  DemandSeries series() {
    return series;
  }

  boolean hasSales() {
    return IntStream.range(0, series.size()).anyMatch(t -> series.value(t) > 0);
  }

  double factor(SeasonalCycle cycle, long day) {
    return cycle == SeasonalCycle.WEEK
        ? weekday[cycle.slot(day)]
        : yearly[cycle.slot(representative(day))];
  }

  /**
   * The day that stands for this one in the yearly pattern. A bucket of up to a week belongs to the
   * slot of its middle day, so that a one-week peak is not smeared over two slots.
   */
  long representative(long day) {
    int length = series.bucketDays();
    return length == 1 || length > 7
        ? day
        : day - Math.floorMod(day - firstDay, length) + length / 2;
  }

  long firstDayOf(int bucket) {
    return firstDay + (long) bucket * series.bucketDays();
  }

  /** Computed on each call, so that only one series at a time takes up this memory. */
  DemandObservations observations() {
    double[] demand = new double[series.size()];
    double[] exposure = new double[series.size()];
    for (int t = 0; t < demand.length; t++) {
      double value = series.value(t);
      demand[t] = Double.isFinite(value) ? Math.max(0, value) : Double.NaN;
      for (long day = firstDayOf(t); day < firstDayOf(t + 1); day++) {
        exposure[t] += factor(SeasonalCycle.WEEK, day) * factor(SeasonalCycle.YEAR, day);
      }
    }
    return new DemandObservations(series.bucketDays(), demand, exposure);
  }

  DemandObservations cleaned() {
    return observations().withoutOutliers();
  }
}
