package io.replan.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecasterTest {
  private static final LocalDate START = LocalDate.of(2024, 1, 1);

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 5, 100})
  void steadyDemandGetsItsPlainMeanAndSpread(double mean) {
    double excess = 0;
    double spread = 0;
    for (int run = 0; run < 40; run++) {
      DemandSeries sales = series(1, 400, t -> poisson(mean));
      DemandForecast forecast = next(sales);
      excess +=
          Math.pow(forecast.means().get(0) - SampleMoments.of(sales, 1).mean(), 2) / mean / 40;
      spread += forecast.sd() / 40;
    }

    // Safety stock grows with the root of the variance, so 0.6% more variance costs 0.3%.
    assertThat(excess).isLessThan(0.006);
    assertThat(spread).isCloseTo(Math.sqrt(mean), withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 25})
  void aShiftIsFollowedWithinAWeek(double after) {
    assertThat(next(series(1, 207, t -> poisson(t < 200 ? 10 : after))).level())
        .isCloseTo(after, within(2 * Math.sqrt(after / 3)));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 59})
  void oneLargeOrderIsNotATrend(int day) {
    DemandForecast forecast = next(series(1, 60, t -> t == day ? 500 : poisson(10)));

    assertThat(forecast.level()).isCloseTo(10, within(1.2));
    assertThat(forecast.sd()).isLessThan(4.5);
  }

  @Test
  void growthGoesOnButFades() {
    List<Double> means = next(series(7, 40, t -> poisson(200 + 10 * t))).means();

    assertThat(means.get(0)).isCloseTo(600, withinPercentage(5));
    assertThat(means.get(1) - means.get(0))
        .isPositive()
        .isGreaterThan(means.get(13) - means.get(12));
  }

  @Test
  void lumpyDemandKeepsItsMean() {
    DemandSeries sales = series(1, 700, t -> random.nextInt(15) == 0 ? 1 + poisson(20) : 0);
    SampleMoments plain = SampleMoments.of(sales, 1);

    assertThat(next(sales).level()).isCloseTo(plain.mean(), withinPercentage(15));
    assertThat(next(sales).sd()).isCloseTo(plain.sd(), withinPercentage(20));
  }

  @Test
  void unknownBucketsAreNotZeros() {
    DemandForecast forecast = next(series(1, 60, t -> t < 40 || t > 45 ? Double.NaN : 10));

    assertThat(forecast.level()).isCloseTo(10, within(1e-6));
    assertThat(forecast.observations()).isEqualTo(6);
    assertThat(next(series(1, 9, t -> Double.NaN)).level()).isZero();
    assertThat(next(DemandSeries.EMPTY).observations()).isZero();
  }

  @Test
  void aNewSeriesBorrowsTheWeekdayPatternAndADifferentOneKeepsItsOwn() {
    List<DemandSeries> all = new ArrayList<>();
    all.add(series(1, 140, t -> t < 137 ? Double.NaN : t % 7 == 5 ? 30 : 10));
    all.add(series(1, 140, t -> poisson(t % 7 == 5 ? 0 : 20)));
    IntStream.range(0, 20)
        .forEach(i -> all.add(series(1, 140, t -> poisson(t % 7 == 5 ? 30 : 10))));

    List<DemandForecast> forecasts = Forecaster.forecast(all, START.plusDays(140), 1, 7);

    assertThat(forecasts.get(0).means().get(5)).isCloseTo(30, withinPercentage(15));
    assertThat(forecasts.get(0).means().get(1)).isCloseTo(10, withinPercentage(15));
    assertThat(forecasts.get(1).means().get(5)).isLessThan(1.5);
    assertThat(forecasts.get(1).means().get(1)).isCloseTo(20, withinPercentage(15));
  }

  @Test
  void aYearlyPeakIsForeseenOnlyWhereItBelongs() {
    List<DemandSeries> all = new ArrayList<>();
    all.add(series(7, 150, t -> poisson(50)));
    IntStream.range(0, 20)
        .forEach(i -> all.add(series(7, 150, t -> poisson(t % 52 >= 47 ? 60 : 20))));

    List<DemandForecast> forecasts = Forecaster.forecast(all, START.plusWeeks(150), 7, 4);

    assertThat(forecasts.get(0).means().get(3)).isCloseTo(50, withinPercentage(15));
    assertThat(forecasts.get(1).means().get(3)).isCloseTo(60, withinPercentage(15));
  }

  @Test
  void bucketsMayBeLongerThanPeriods() {
    DemandSeries weeks = series(7, 100, t -> poisson(70));
    DemandForecast daily = Forecaster.forecast(List.of(weeks), weeks.end(), 1, 1).get(0);

    assertThat(daily.level()).isCloseTo(10, withinPercentage(5));
    assertThat(daily.sd()).isCloseTo(Math.sqrt(10), withinPercentage(25));
  }

  @Test
  void noForecastUsesTheFuture() {
    List<DemandSeries> known =
        IntStream.range(0, 5).mapToObj(i -> series(7, 120, t -> poisson(9))).toList();
    List<DemandSeries> longer =
        known.stream()
            .map(past -> series(7, 180, t -> t < 120 ? past.value(t) : poisson(90)))
            .toList();
    LocalDate midweek = START.plusWeeks(120).plusDays(6);

    assertThat(Forecaster.forecast(longer, midweek, 1, 30))
        .isEqualTo(Forecaster.forecast(known, midweek, 1, 30));
  }

  @Test
  void rangesHoldWhatTheyPromiseAndTheNaiveForecastIsBeaten() {
    List<DemandSeries> all =
        IntStream.range(0, 40).mapToObj(i -> series(1, 80, t -> poisson(100))).toList();

    ForecastAccuracy total =
        ForecastAccuracy.of(all, START.plusDays(80), 1, 20).stream()
            .reduce(ForecastAccuracy.NONE, ForecastAccuracy::plus);

    assertThat(total.forecasts()).isEqualTo(800);
    assertThat(total.coverage()).isCloseTo(DemandRange.COVERAGE, within(0.05));
    assertThat(total.error()).isLessThan(0.8 * total.naiveError());
  }

  private static DemandForecast next(DemandSeries series) {
    return Forecaster.forecast(List.of(series), series.end(), series.bucketDays(), 14).get(0);
  }

  private static DemandSeries series(int bucketDays, int size, IntToDoubleFunction demand) {
    return new DemandSeries(
        START, bucketDays, IntStream.range(0, size).mapToDouble(demand).toArray());
  }

  private double poisson(double mean) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
