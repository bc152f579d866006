package io.replan.forecast;

/**
 * One series' evidence about a cycle: in each slot, its demand against a centred moving average of
 * one cycle, as in classical decomposition.
 */
final class SeasonalRatios {
  /** The growth of a series is only told from its pattern after this many cycles. */
  private static final double MIN_CYCLES_FOR_GROWTH = 1.5;

  private static final double MAX_GROWTH_PER_CYCLE = 2;

  final double[] actual;
  final double[] expected;

  /** Whether the series has been seen for a whole cycle. */
  boolean complete;

  /** Variance over mean, from neighbouring buckets. */
  double dispersion;

  /** Variance over mean of the same slot in different cycles. Only valid with repeats. */
  double repeatDispersion;

  /** How many observations of a slot followed an earlier one. */
  int repeats;

  private SeasonalRatios(int slots) {
    actual = new double[slots];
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
    return actual[slot] / expected[slot];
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
    long firstCell = cycle.cell(series.firstDayOf(0));
    int cells = (int) (cycle.cell(series.firstDayOf(seen.size())) - firstCell) + 1;
    double[] sold = new double[cells];
    double[] usual = new double[cells];
    for (int t = 0; t < seen.size(); t++) {
      if (seen.isKnown(t)) {
        for (long day = series.firstDayOf(t); day < series.firstDayOf(t + 1); day++) {
          int cell = (int) (cycle.cell(series.representative(day)) - firstCell);
          sold[cell] += seen.demand[t] / seen.bucketDays;
          usual[cell] += rates[t] * seen.exposure[t] / seen.bucketDays;
        }
      }
    }
    double squares = 0;
    double weight = 0;
    for (int cell = 0; cell < cells; cell++) {
      int slot = Math.floorMod(firstCell + cell, cycle.slots);
      if (usual[cell] > 0 && expected[slot] > 0) {
        // Welford's update of the weighted sum of squares about the slot's ratio.
        double error = sold[cell] / usual[cell] - ratio(slot);
        squares += error * error * usual[cell] * expected[slot] / (usual[cell] + expected[slot]);
        weight++;
      }
      actual[slot] += sold[cell];
      expected[slot] += usual[cell];
    }
    repeats = (int) weight;
    repeatDispersion = squares / Math.max(1, weight);
  }
}
