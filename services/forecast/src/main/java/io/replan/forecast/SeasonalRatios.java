package io.replan.forecast;

import java.util.Arrays;

/**
 * One series' evidence about a cycle: in each slot, its demand against a centred moving average of
 * one cycle, as in classical decomposition.
 */
final class SeasonalRatios {
  /** The growth of a series is only told from its pattern after this many cycles. */
  private static final double MIN_CYCLES_FOR_GROWTH = 1.5;

  private static final double MAX_GROWTH_PER_CYCLE = 2;

  /** The slots of even cycles, then those of odd cycles. */
  private final double[] soldByHalf;

  private final double[] usualByHalf;

  /** The demand of each slot, had there been no pattern. */
  final double[] expected;

  /** Whether the series has been seen for a whole cycle. */
  boolean complete;

  /** Variance over mean, from neighbouring buckets. */
  double dispersion;

  private SeasonalRatios(int slots) {
    soldByHalf = new double[2 * slots];
    usualByHalf = new double[2 * slots];
    expected = new double[slots];
  }

  /** The moving average allows for {@code assumed} factors where it has gaps or is cut short. */
  static SeasonalRatios of(SeasonalSeries series, SeasonalCycle cycle, double[] assumed) {
    var ratios = new SeasonalRatios(cycle.slots);
    if (!cycle.showsIn(series.series().bucketDays()) || !series.hasSales()) {
      return ratios;
    }
    // A yearly peak would look like an outlier; a weekly one recurs among its neighbours.
    DemandObservations seen =
        cycle == SeasonalCycle.WEEK ? series.cleaned() : series.observations();
    int first = 0;
    int end = seen.size();
    while (first < end && !seen.isKnown(first)) {
      first++;
    }
    while (end > first && !seen.isKnown(end - 1)) {
      end--;
    }
    int window = (int) Math.round(cycle.days / seen.bucketDays);
    ratios.complete = end - first >= window;
    ratios.dispersion = Dispersion.of(seen).floored();
    double[] exposure = series.with(cycle, assumed).observations().exposure;
    double[] rates = movingAverage(seen, exposure, first, end, Math.min(window, end - first));
    ratios.tally(series, cycle, seen, rates);
    return ratios;
  }

  double ratio(int slot) {
    return (soldByHalf[slot] + soldByHalf[slot + expected.length]) / expected[slot];
  }

  /** The ratio in even (0) or odd (1) cycles alone. */
  double ratio(int slot, int half) {
    return soldByHalf[slot + half * expected.length] / usualByHalf[slot + half * expected.length];
  }

  /** The weight of a comparison of a slot's two halves. Zero unless both have been seen. */
  double pairWeight(int slot) {
    return expected[slot] > 0
        ? usualByHalf[slot] * usualByHalf[slot + expected.length] / expected[slot]
        : 0;
  }

  private static double[] movingAverage(
      DemandObservations seen, double[] exposure, int first, int end, int window) {
    double[] sold = new double[end + 1];
    double[] open = new double[end + 1];
    for (int t = first; t < end; t++) {
      sold[t + 1] = sold[t] + (seen.isKnown(t) ? seen.demand[t] : 0);
      open[t + 1] = open[t] + (seen.isKnown(t) ? exposure[t] : 0);
    }
    double[] rates = new double[seen.size()];
    for (int t = first; t < end; t++) {
      int from = Math.max(first, Math.min(t - window / 2, end - window));
      double days = open[from + window] - open[from];
      rates[t] = days > 0 ? (sold[from + window] - sold[from]) / days : 0;
    }
    // The window cannot be centred near the ends, where steady growth would pass for a pattern.
    if (end > first
        && end - first >= MIN_CYCLES_FOR_GROWTH * window
        && rates[first] > 0
        && rates[end - 1] > 0) {
      double limit = Math.log(MAX_GROWTH_PER_CYCLE) / window;
      double growth = Math.log(rates[end - 1] / rates[first]) / (end - first - window);
      growth = Math.max(-limit, Math.min(limit, growth));
      for (int i = 1; i <= window / 2; i++) {
        rates[first + window / 2 - i] *= Math.exp(-growth * i);
        rates[end - 1 - window / 2 + i] *= Math.exp(growth * i);
      }
    }
    return rates;
  }

  private void tally(
      SeasonalSeries series, SeasonalCycle cycle, DemandObservations seen, double[] rates) {
    for (int t = 0; t < seen.size(); t++) {
      if (seen.isKnown(t)) {
        double sold = seen.demand[t] / seen.bucketDays;
        double usual = rates[t] * seen.exposure[t] / seen.bucketDays;
        for (long day = series.firstDayOf(t); day < series.firstDayOf(t + 1); day++) {
          int cell = Math.floorMod(cycle.cell(series.representative(day)), 2 * cycle.slots);
          soldByHalf[cell] += sold;
          usualByHalf[cell] += usual;
        }
      }
    }
    Arrays.setAll(expected, slot -> usualByHalf[slot] + usualByHalf[slot + cycle.slots]);
  }
}
