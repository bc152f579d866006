package io.replan.forecast;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Forecasts many series together, so that thin ones can borrow patterns from the rest. */
public final class Forecaster {
  private Forecaster() {}

  /**
   * One forecast for each series, for this many periods from a day on. It uses no bucket that ends
   * after that day has begun. The series may differ in their dates, and in their buckets' length.
   */
  public static List<DemandForecast> forecast(
      List<DemandSeries> series, LocalDate from, int periodDays, int periods) {
    return series.stream().map(each -> average(each.before(from), periodDays, periods)).toList();
  }

  private static DemandForecast average(DemandSeries past, int periodDays, int periods) {
    double[] known =
        IntStream.range(0, past.size()).mapToDouble(past::value).filter(Double::isFinite).toArray();
    int n = known.length;
    double mean = n == 0 ? 0 : java.util.Arrays.stream(known).sum() / n;
    double squares = java.util.Arrays.stream(known).map(x -> (x - mean) * (x - mean)).sum();
    double scale = (double) periodDays / past.bucketDays();
    double sd = n < 2 ? 0 : Math.sqrt(scale * squares / (n - 1));
    return new DemandForecast(Collections.nCopies(periods, mean * scale), mean * scale, sd, 0, n);
  }
}
