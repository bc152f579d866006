package io.replan.core.network;

import io.replan.forecast.DemandSeries;
import java.time.LocalDate;
import java.util.Arrays;

/** How a market's demand is shared among the days of the week. */
final class WeekdayPattern {
  private static final int WEEK = 7;
  private static final int MIN_WEEKS = 3;
  private static final int MAX_WEEKS = 52;

  private final double[] weights = new double[WEEK];

  /**
   * Takes each weekday's mean in the last year of daily history, and shrinks it towards the mean of
   * all days by 1 / F of a one-way analysis of variance. Differences that chance explains thus give
   * an even pattern, as does history that is short or not daily.
   */
  WeekdayPattern(DemandSeries history) {
    Arrays.fill(weights, 1);
    if (history.bucketDays() != 1) {
      return;
    }
    int[] counts = new int[WEEK];
    double[] sums = new double[WEEK];
    double squares = 0;
    for (int i = Math.max(0, history.size() - MAX_WEEKS * WEEK); i < history.size(); i++) {
      if (!Double.isNaN(history.value(i))) {
        double sold = Math.max(0, history.value(i));
        int day = indexOf(history.startOf(i));
        counts[day]++;
        sums[day] += sold;
        squares += sold * sold;
      }
    }
    if (Arrays.stream(counts).anyMatch(count -> count < MIN_WEEKS)) {
      return;
    }
    int days = Arrays.stream(counts).sum();
    double mean = Arrays.stream(sums).sum() / days;
    double between = 0;
    for (int day = 0; day < WEEK; day++) {
      between += counts[day] * Math.pow(sums[day] / counts[day] - mean, 2);
    }
    if (between > 0) {
      double within = Math.max(0, squares - days * mean * mean - between);
      double trust = Math.max(0, 1 - (within / (days - WEEK)) / (between / (WEEK - 1)));
      for (int day = 0; day < WEEK; day++) {
        weights[day] = 1 + trust * (sums[day] / counts[day] / mean - 1);
      }
    }
  }

  /** The day's demand as a multiple of an average day's. */
  double weight(LocalDate day) {
    return weights[indexOf(day)];
  }

  private static int indexOf(LocalDate day) {
    return day.getDayOfWeek().getValue() - 1;
  }
}
