package io.replan.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Totals over past forecasts, each made with only what was known before it. The naive forecast
 * repeats the last known span. Shares are of actual demand, and NaN or infinite without any.
 *
 * @param covered how many actuals fell in their {@link DemandRange}
 */
public record ForecastAccuracy(
    int forecasts,
    double actual,
    double predicted,
    double absoluteError,
    double naivePredicted,
    double naiveAbsoluteError,
    int covered) {
  public static final ForecastAccuracy NONE = new ForecastAccuracy(0, 0, 0, 0, 0, 0, 0);

  /**
   * Evaluates by rolling origin: forecasts each of the last spans before a day, one span ahead.
   * Spans with an unknown bucket are not scored.
   */
  public static List<ForecastAccuracy> of(
      List<DemandSeries> series, LocalDate before, int spanDays, int origins) {
    List<DemandSeries> past = series.stream().map(each -> each.before(before)).toList();
    List<ForecastAccuracy> totals = new ArrayList<>(Collections.nCopies(past.size(), NONE));
    LocalDate end =
        past.stream()
            .filter(each -> each.size() > 0)
            .map(DemandSeries::end)
            .max(Comparator.naturalOrder())
            .orElse(before);
    for (int back = 1; back <= origins; back++) {
      LocalDate origin = end.minusDays((long) back * spanDays);
      List<DemandForecast> forecasts = Forecaster.forecast(past, origin, spanDays, 1);
      for (int i = 0; i < past.size(); i++) {
        totals.set(i, totals.get(i).plus(score(past.get(i), forecasts.get(i), origin, spanDays)));
      }
    }
    return totals;
  }

  /** The shortest span of whole buckets that covers a period. */
  public static int spanDays(int bucketDays, int periodDays) {
    return (periodDays + bucketDays - 1) / bucketDays * bucketDays;
  }

  private static ForecastAccuracy score(
      DemandSeries series, DemandForecast forecast, LocalDate origin, int spanDays) {
    int buckets = spanDays / series.bucketDays();
    int first = series.before(origin).size();
    if (spanDays % series.bucketDays() != 0
        || !series.startOf(first).equals(origin)
        || first + buckets > series.size()) {
      return NONE;
    }
    double actual = total(series, first, buckets);
    double naive = Double.NaN;
    for (int from = first - buckets; from >= 0 && Double.isNaN(naive); from--) {
      naive = total(series, from, buckets);
    }
    if (Double.isNaN(actual) || Double.isNaN(naive)) {
      return NONE;
    }
    DemandRange range = DemandRange.of(forecast, 0, series.before(origin).inWholeUnits());
    return new ForecastAccuracy(
        1,
        actual,
        range.mean(),
        Math.abs(range.mean() - actual),
        naive,
        Math.abs(naive - actual),
        range.low() <= actual && actual <= range.high() ? 1 : 0);
  }

  private static double total(DemandSeries series, int first, int buckets) {
    return IntStream.range(first, first + buckets).mapToDouble(series::value).sum();
  }

  public ForecastAccuracy plus(ForecastAccuracy other) {
    return new ForecastAccuracy(
        forecasts + other.forecasts,
        actual + other.actual,
        predicted + other.predicted,
        absoluteError + other.absoluteError,
        naivePredicted + other.naivePredicted,
        naiveAbsoluteError + other.naiveAbsoluteError,
        covered + other.covered);
  }

  /** The weighted absolute percentage error, as a share. */
  public double error() {
    return absoluteError / actual;
  }

  /** Positive if the forecasts were too high. */
  public double bias() {
    return predicted / actual - 1;
  }

  public double naiveError() {
    return naiveAbsoluteError / actual;
  }

  public double naiveBias() {
    return naivePredicted / actual - 1;
  }

  public double coverage() {
    return (double) covered / forecasts;
  }
}
