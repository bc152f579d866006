package io.replan.benchmarks.forecast;

import io.replan.benchmarks.Benchmark;
import io.replan.benchmarks.BenchmarkResult;
import io.replan.benchmarks.TimedResult;
import io.replan.forecast.DemandSeries;
import io.replan.forecast.Forecaster;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Fits three years of daily sales with weekday and yearly patterns, on one thread. */
public final class ForecastBenchmark implements Benchmark {
  private static final LocalDate START = LocalDate.of(2024, 1, 1);
  private static final int DAYS = 1096;
  private static final int SERIES = 20_000;
  private static final double TARGET_SECONDS = 60;
  private static final double MAX_RATIO = 12;

  @Override
  public List<BenchmarkResult> run() {
    List<DemandSeries> all =
        IntStream.range(0, SERIES).mapToObj(ForecastBenchmark::series).toList();
    cpuSeconds(all.subList(0, SERIES / 20)); // Warms up the compiler.
    double tenth = cpuSeconds(all.subList(0, SERIES / 10));
    double whole = cpuSeconds(all);
    return List.of(
        new BenchmarkResult(
            "Forecasting 20,000 daily series of three years",
            String.format(Locale.ROOT, "CPU %.1f s", whole),
            String.format(Locale.ROOT, "2,000 series: CPU %.1f s", tenth),
            String.format(Locale.ROOT, "%.1f times as long", whole / tenth),
            "under 60 s, at most 12 times as long",
            whole < TARGET_SECONDS && whole <= MAX_RATIO * tenth));
  }

  private static double cpuSeconds(List<DemandSeries> series) {
    return TimedResult.of(() -> Forecaster.forecast(series, START.plusDays(DAYS), 1, 28))
        .cpuSeconds();
  }

  /** From one sale in ten days to a hundred a day. */
  private static DemandSeries series(int seed) {
    var random = new SplittableRandom(seed);
    double level = Math.pow(10, random.nextDouble(-1, 2));
    double[] sales = new double[DAYS];
    Arrays.setAll(
        sales,
        day -> {
          double mean =
              level * (day % 7 == 5 ? 1.6 : 0.9) * (1 + 0.3 * Math.sin(2 * Math.PI * day / 365.25));
          return Math.floor(mean * random.nextExponential() + random.nextDouble());
        });
    return new DemandSeries(START, 1, sales);
  }
}
