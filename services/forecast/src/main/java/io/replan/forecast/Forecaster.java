package io.replan.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Forecasts many series together, so that thin ones can borrow from the rest. Demand is a level
 * times a weekday factor times a yearly factor; docs/forecasting.md describes the method.
 */
public final class Forecaster {
  /** The prior of the level models is learnt from at most this many series. */
  private static final int MAX_PRIOR_SAMPLE = 300;

  private static final int PRIOR_ROUNDS = 2;

  /** The level's error includes its drift over this many periods, a typical lead time. */
  private static final int DRIFT_PERIODS = 2;

  private Forecaster() {}

  /**
   * One forecast for each series, for this many periods from a day on. It uses no bucket that ends
   * after that day has begun. The series may differ in their dates, and in their buckets' length.
   */
  public static List<DemandForecast> forecast(
      List<DemandSeries> series, LocalDate from, int periodDays, int periods) {
    List<SeasonalSeries> past =
        series.stream().map(each -> SeasonalSeries.of(each.before(from))).toList();
    past = SeasonalEstimator.fit(past, SeasonalCycle.WEEK);
    past = SeasonalEstimator.fit(past, SeasonalCycle.YEAR);
    DispersionPool pool =
        DispersionPool.of(past.stream().map(each -> Dispersion.of(each.cleaned())).toList());
    double[] prior = learnPrior(past, pool);
    return past.stream()
        .map(each -> forecast(each, pool, prior, from.toEpochDay(), periodDays, periods))
        .toList();
  }

  /** How often each level model describes these series, by expectation-maximization. */
  private static double[] learnPrior(List<SeasonalSeries> all, DispersionPool pool) {
    List<SeasonalSeries> selling = all.stream().filter(SeasonalSeries::hasSales).toList();
    int size = Math.min(selling.size(), MAX_PRIOR_SAMPLE);
    List<DemandObservations> sample =
        IntStream.range(0, size)
            .mapToObj(i -> selling.get((int) ((long) i * selling.size() / size)).cleaned())
            .toList();
    double[] prior = LevelMixture.prior(List.of());
    for (int round = 0; round < PRIOR_ROUNDS; round++) {
      List<LevelMixture> fits = new ArrayList<>();
      for (DemandObservations each : sample) {
        fits.add(LevelMixture.fit(each, pool, prior));
      }
      prior = LevelMixture.prior(fits);
    }
    return prior;
  }

  private static DemandForecast forecast(
      SeasonalSeries past,
      DispersionPool pool,
      double[] prior,
      long from,
      int periodDays,
      int periods) {
    if (!past.hasSales()) {
      return new DemandForecast(Collections.nCopies(periods, 0.0), 0, 0, 0, past.series().known());
    }
    LevelMixture mixture = LevelMixture.fit(past.cleaned(), pool, prior);
    long gap = from - past.series().end().toEpochDay();
    List<Double> means = new ArrayList<>();
    double total = 0;
    for (int period = 0; period < periods; period++) {
      long offset = (long) period * periodDays;
      double rate = mixture.rateAfter(gap + offset + periodDays / 2.0);
      double mean = 0;
      for (long day = from + offset; day < from + offset + periodDays; day++) {
        double typical = rate * past.factor(SeasonalCycle.YEAR, day);
        total += typical;
        mean += typical * past.factor(SeasonalCycle.WEEK, day);
      }
      means.add(mean);
    }
    double level = total / Math.max(1, periods);
    double dispersion = pool.at(pool.shrink(mixture.measured()), level / periodDays);
    return new DemandForecast(
        List.copyOf(means),
        level,
        Math.sqrt(dispersion * level),
        mixture.relativeError(gap + (double) DRIFT_PERIODS * periodDays),
        past.series().known());
  }
}
