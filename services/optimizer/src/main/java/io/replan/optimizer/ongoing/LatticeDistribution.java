package io.replan.optimizer.ongoing;

import java.util.Arrays;

/**
 * A distribution on the multiples of a step. If it is not discrete, each point stands for the
 * values within half a step of it.
 */
final class LatticeDistribution implements QuantityDistribution {
  private static final double MAX_COUNT_MEAN = 60;
  private static final double MAX_COUNT_VARIANCE = 400;
  private static final double MIN_COUNT_DISPERSION = 0.5;
  private static final int MAX_POINTS = 1000;
  private static final double NEGLIGIBLE = 1e-6;

  private final double step;
  private final boolean discrete;
  private final long first;
  private final double[] mass;

  private LatticeDistribution(double step, boolean discrete, long first, double[] mass) {
    this.step = step;
    this.discrete = discrete;
    this.first = first;
    this.mass = mass;
  }

  /** The certain quantity 0. A discrete lattice must have a step of 1. */
  static LatticeDistribution zero(double step, boolean discrete) {
    return new LatticeDistribution(step, discrete, 0, new double[] {1});
  }

  static boolean suitsCount(double mean, double variance) {
    return mean <= MAX_COUNT_MEAN
        && variance <= MAX_COUNT_VARIANCE
        && variance >= MIN_COUNT_DISPERSION * mean;
  }

  /**
   * The binomial, Poisson or negative binomial distribution, as the variance is below, at or above
   * the mean. One recursion gives all three (Panjer 1981).
   */
  static LatticeDistribution count(double mean, double variance) {
    double dispersion = variance / mean;
    double excess = dispersion - 1;
    double[] mass =
        new double[(int) Math.min(MAX_POINTS, mean + 8 * Math.sqrt(variance) + 8 * dispersion)];
    mass[0] = Math.exp(Math.abs(excess) < NEGLIGIBLE ? -mean : -mean * Math.log1p(excess) / excess);
    double total = mass[0];
    int size = 1;
    for (; size < mass.length && total < 1 - NEGLIGIBLE; size++) {
      mass[size] = mass[size - 1] * Math.max(0, mean + excess * (size - 1)) / (dispersion * size);
      total += mass[size];
    }
    mass[size - 1] += 1 - total;
    return new LatticeDistribution(1, true, 0, Arrays.copyOf(mass, size));
  }

  /** This quantity plus a certain amount. */
  LatticeDistribution plus(double amount) {
    return new LatticeDistribution(step, discrete, first + Math.round(amount / step), mass);
  }

  /** This quantity plus a certain amount and an independent, non-negative quantity. */
  LatticeDistribution plus(double amount, QuantityDistribution other) {
    long low = Math.round((amount + other.level(1 - NEGLIGIBLE)) / step);
    long high = Math.round((amount + other.level(NEGLIGIBLE)) / step);
    int points = (int) Math.max(1, Math.min(MAX_POINTS, high - low + 1));
    double[] sum = new double[mass.length + points - 1];
    double above = 1;
    for (int k = 0; k < points; k++) {
      double next = k == points - 1 ? 0 : other.exceeds((low + k + 0.5) * step - amount);
      for (int i = 0; i < mass.length; i++) {
        sum[i + k] += mass[i] * (above - next);
      }
      above = next;
    }
    return new LatticeDistribution(step, discrete, first + low, sum);
  }

  /** The smaller of this quantity and 0, without the negligible part of its lower tail. */
  LatticeDistribution atMostZero() {
    int last = (int) Math.min(mass.length - 1, Math.max(-1, -first));
    if (last < 0) {
      return zero(step, discrete);
    }
    int from = 0;
    double dropped = 0;
    while (from < last && dropped + mass[from] < NEGLIGIBLE) {
      dropped += mass[from++];
    }
    double[] kept = Arrays.copyOfRange(mass, from, last + 1);
    kept[0] += dropped;
    for (int i = last + 1; i < mass.length; i++) {
      kept[last - from] += mass[i];
    }
    return new LatticeDistribution(step, discrete, first + from, kept);
  }

  @Override
  public double exceeds(double level) {
    double index = level / step - first;
    double above = 0;
    for (int i = mass.length - 1; i >= 0 && i + 0.5 > index; i--) {
      if (!discrete) {
        above += mass[i] * Math.min(1, i + 0.5 - index);
      } else if (i > index + NEGLIGIBLE) {
        above += mass[i];
      }
    }
    return above;
  }

  @Override
  public double level(double probability) {
    int i = mass.length - 1;
    double above = 0;
    while (i > 0 && above + mass[i] <= probability) {
      above += mass[i--];
    }
    double within =
        discrete || mass[i] <= 0 ? 0 : 0.5 - Math.min(1, (probability - above) / mass[i]);
    return (first + i + within) * step;
  }

  @Override
  public boolean discrete() {
    return discrete;
  }
}
