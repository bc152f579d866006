package io.replan.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds each series' factors for a cycle: 1 + loading · (pooled − 1) + own. The pooled pattern is
 * what the series agree on, the loading is how strongly this one follows it, and its own part is
 * what else repeats from cycle to cycle. A part that could be noise is dropped, and the rest is
 * shrunk by its share of noise (James-Stein).
 */
final class SeasonalEstimator {
  private static final int MIN_POOLED_SERIES = 3;

  /** The assumed variance of true factors between series. It limits a large series' weight. */
  private static final double FACTOR_VARIANCE = 0.1;

  /** The prior variance of a loading, whose prior mean is one. */
  private static final double LOADING_VARIANCE = 0.25;

  private static final double NEGLIGIBLE = 1e-12;

  private SeasonalEstimator() {}

  static List<SeasonalSeries> fit(List<SeasonalSeries> series, SeasonalCycle cycle) {
    double[] flat = SeasonalSeries.flat(cycle);
    List<SeasonalRatios> first = ratios(series, cycle, flat);
    double[] rough = pool(first, cycle);
    List<SeasonalRatios> ratios = Arrays.equals(rough, flat) ? first : ratios(series, cycle, rough);
    double[] pooled = pool(ratios, cycle);
    return IntStream.range(0, series.size())
        .mapToObj(i -> series.get(i).with(cycle, factors(ratios.get(i), pooled, cycle)))
        .toList();
  }

  private static List<SeasonalRatios> ratios(
      List<SeasonalSeries> series, SeasonalCycle cycle, double[] assumed) {
    return series.stream().map(each -> SeasonalRatios.of(each, cycle, assumed)).toList();
  }

  private static double[] pool(List<SeasonalRatios> all, SeasonalCycle cycle) {
    double[] pooled = SeasonalSeries.flat(cycle);
    double signal = 0;
    double noise = 0;
    int repeats = 0;
    for (int slot = 0; slot < cycle.slots; slot++) {
      int count = 0;
      double weights = 0;
      double squaredWeights = 0;
      double sum = 0;
      double squares = 0;
      for (SeasonalRatios each : all) {
        if (each.complete && each.expected[slot] > 0) {
          double weight = 1 / (FACTOR_VARIANCE + each.dispersion / each.expected[slot]);
          count++;
          weights += weight;
          squaredWeights += weight * weight;
          sum += weight * each.ratio(slot);
          squares += weight * each.ratio(slot) * each.ratio(slot);
        }
      }
      if (count >= MIN_POOLED_SERIES) {
        pooled[slot] = sum / weights;
        signal += Math.pow(pooled[slot] - 1, 2);
        // The variance of the weighted mean, from the disagreement between series.
        double effective = weights * weights / squaredWeights;
        noise += (squares - sum * pooled[slot]) / weights / Math.max(NEGLIGIBLE, effective - 1);
        repeats += count - 1;
      }
    }
    double share = credibility(signal, noise, cycle, repeats);
    return normalized(Arrays.stream(pooled).map(f -> 1 + share * (f - 1)).toArray(), cycle);
  }

  private static double[] factors(SeasonalRatios own, double[] pooled, SeasonalCycle cycle) {
    int[] repeated =
        IntStream.range(0, cycle.slots).filter(slot -> own.pairWeight(slot) > 0).toArray();
    boolean testable = repeated.length >= cycle.slots * 3 / 4;
    double noise = 0;
    for (int slot : repeated) {
      noise += own.pairWeight(slot) * Math.pow(own.ratio(slot, 0) - own.ratio(slot, 1), 2);
    }
    double dispersion = Math.max(own.dispersion, testable ? noise / repeated.length : 0);
    double loading = loading(own, pooled, dispersion, cycle);
    double[] factors = Arrays.stream(pooled).map(f -> 1 + loading * (f - 1)).toArray();
    if (!testable) {
      return normalized(factors, cycle);
    }
    // Split-half reliability: what even and odd cycles share, against how they differ.
    double[] rest = new double[cycle.slots];
    double signal = 0;
    for (int slot : repeated) {
      rest[slot] = own.ratio(slot) - factors[slot];
      double shared = own.ratio(slot, 0) + own.ratio(slot, 1) - 2 * factors[slot];
      signal += own.pairWeight(slot) * shared * shared;
    }
    double share =
        credibility(signal, noise, cycle, Math.min(repeated.length, cycle.degreesOfFreedom));
    for (int slot = 0; share > 0 && slot < cycle.slots; slot++) {
      // A week of the year is shrunk towards its neighbours, a weekday towards nothing.
      double around =
          cycle == SeasonalCycle.WEEK
              ? 0
              : (rest[(slot + 1) % cycle.slots] + rest[Math.floorMod(slot - 1, cycle.slots)]) / 2;
      factors[slot] += share * rest[slot] + (1 - share) * share * around;
    }
    return normalized(factors, cycle);
  }

  /** The posterior mean of the slope of a series' ratios on the pooled factors. */
  private static double loading(
      SeasonalRatios own, double[] pooled, double dispersion, SeasonalCycle cycle) {
    double independent = (double) cycle.degreesOfFreedom / cycle.slots;
    double precision = 1 / LOADING_VARIANCE;
    double sum = 1 / LOADING_VARIANCE;
    for (int slot = 0; slot < cycle.slots; slot++) {
      if (own.expected[slot] > 0) {
        double weight = independent * own.expected[slot] / dispersion;
        precision += weight * (pooled[slot] - 1) * (pooled[slot] - 1);
        sum += weight * (pooled[slot] - 1) * (own.ratio(slot) - 1);
      }
    }
    return sum / precision;
  }

  /** The share of a pattern to keep: none unless its F ratio is about three sd above one. */
  private static double credibility(double signal, double noise, SeasonalCycle cycle, int repeats) {
    if (repeats == 0 || signal < NEGLIGIBLE) {
      return 0;
    }
    double freedom = cycle.degreesOfFreedom;
    double critical = 1 + 3 * Math.sqrt(2 / freedom + 2.0 / repeats) + 4 / freedom;
    return signal > critical * noise ? 1 - Math.max(0, noise) / signal : 0;
  }

  private static double[] normalized(double[] factors, SeasonalCycle cycle) {
    double[] floored = Arrays.stream(factors).map(f -> Math.max(cycle.minFactor, f)).toArray();
    double mean = Arrays.stream(floored).sum() / cycle.slots;
    return mean > 0
        ? Arrays.stream(floored).map(f -> f / mean).toArray()
        : SeasonalSeries.flat(cycle);
  }
}
