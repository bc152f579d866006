package io.replan.forecast;

import java.util.Arrays;
import java.util.List;

/**
 * Runs a filter for each {@link LevelModel} and weighs them by how well they predicted: Bayesian
 * model averaging, in which a series may switch models now and then (fixed share). A model that has
 * become less likely than a fresh switch to it restarts from the leader. So the steady model holds
 * the plain mean since the last clear change.
 */
final class LevelMixture {
  private static final LevelModel[] MODELS = LevelModel.values();
  private static final int COUNT = MODELS.length;
  private static final double DAYS_BETWEEN_SWITCHES = 730;

  /** The chance of a freak bucket, such as a promotion's. It limits what one bucket can prove. */
  private static final double FREAK_PROBABILITY = 0.05;

  /** The built-in prior counts as this many series. */
  private static final double PRIOR_SERIES = 3;

  private static final double MAX_RELATIVE_ERROR = 2;

  private final Dispersion dispersion;
  private final double[] prior;
  private final double switching;
  private final double errorDecay;
  private final LevelFilter[] filters = new LevelFilter[COUNT];
  private final double[] weights;
  private final double[] likelihoods = new double[COUNT];
  private final double[] weightSums;
  private double squaredErrors;
  private double predicted;

  private LevelMixture(
      int bucketDays, Dispersion dispersion, double[] prior, double sold, double days) {
    this.dispersion = dispersion;
    this.prior = prior;
    this.switching = 1 - Math.exp(-bucketDays / DAYS_BETWEEN_SWITCHES);
    this.errorDecay = Dispersion.decay(bucketDays);
    this.weights = prior.clone();
    this.weightSums = prior.clone();
    for (int i = 0; i < COUNT; i++) {
      filters[i] = new LevelFilter(MODELS[i], bucketDays, sold / days, sold / dispersion.ratio());
      // A shift is an event, so a series is no more likely to begin with one than to switch to one.
      weights[i] *= MODELS[i] == LevelModel.SHIFT ? switching : 1;
    }
    normalize();
  }

  /** The filters start from the mean of the buckets up to the first sale. */
  static LevelMixture fit(DemandObservations seen, DispersionPool pool, double[] prior) {
    Dispersion dispersion = pool.shrink(Dispersion.of(seen));
    int t = 0;
    double sold = 0;
    double days = 0;
    for (; t < seen.size() && sold == 0; t++) {
      if (seen.isKnown(t)) {
        sold += seen.demand[t];
        days += seen.exposure[t];
      }
    }
    var mixture = new LevelMixture(seen.bucketDays, dispersion, prior, sold, days > 0 ? days : 1);
    for (; t < seen.size(); t++) {
      mixture.predict();
      if (seen.isKnown(t)) {
        // Noise grows with demand, so a high season's larger errors do not pass for a shift.
        double unit = pool.at(dispersion, mixture.rate() * seen.exposure[t] / seen.bucketDays);
        mixture.measureError(seen.demand[t] / unit, seen.exposure[t] / unit);
        mixture.update(seen.demand[t] / unit, seen.exposure[t] / unit);
      }
    }
    return mixture;
  }

  /** The share of time that these series spent in each model, drawn towards the built-in prior. */
  static double[] prior(List<LevelMixture> fits) {
    double[] prior = new double[COUNT];
    for (int i = 0; i < COUNT; i++) {
      double sum = PRIOR_SERIES * MODELS[i].prior;
      for (LevelMixture fit : fits) {
        sum += fit.weightSums[i] / Arrays.stream(fit.weightSums).sum();
      }
      // Shifts are brief, so their share of time says nothing about how often they come.
      prior[i] =
          MODELS[i] == LevelModel.SHIFT ? MODELS[i].prior : sum / (PRIOR_SERIES + fits.size());
    }
    return prior;
  }

  /** The expected demand per day, this many days after the end of the last bucket. */
  double rateAfter(double days) {
    double rate = 0;
    for (int i = 0; i < COUNT; i++) {
      rate += weights[i] * filters[i].rateAfter(days);
    }
    return rate;
  }

  /** The standard error of the level after this many days, as a share of it. */
  double relativeError(double days) {
    double drift = 0;
    for (int i = 0; i < COUNT; i++) {
      drift += weights[i] * MODELS[i].dailyVariance * days;
    }
    double rate = rate();
    return Math.min(MAX_RELATIVE_ERROR, Math.sqrt(variance(rate) / (rate * rate) + drift));
  }

  /** The dispersion of the one-step forecast errors, less the part that the level explains. */
  Dispersion measured() {
    return predicted > 0
        ? dispersion.withRatio(dispersion.ratio() * squaredErrors / predicted)
        : dispersion;
  }

  private double rate() {
    double rate = 0;
    for (int i = 0; i < COUNT; i++) {
      rate += weights[i] * filters[i].rate();
    }
    return rate;
  }

  private double variance(double mean) {
    double variance = 0;
    for (int i = 0; i < COUNT; i++) {
      double rate = filters[i].rate();
      variance +=
          weights[i]
              * (rate * rate * filters[i].relativeVariance() + (rate - mean) * (rate - mean));
    }
    return variance;
  }

  private void predict() {
    int leader = 0;
    for (int i = 1; i < COUNT; i++) {
      leader = weights[i] > weights[leader] ? i : leader;
    }
    for (int i = 0; i < COUNT; i++) {
      double staying = (1 - switching) * weights[i];
      double entering = switching * prior[i];
      if (staying < entering) {
        filters[i].restartFrom(filters[leader]);
      }
      weights[i] = staying + entering;
    }
    normalize();
    for (LevelFilter filter : filters) {
      filter.predict();
    }
  }

  private void measureError(double count, double exposure) {
    double rate = rate();
    double mean = rate * exposure;
    double variance = mean + variance(rate) * exposure * exposure;
    double error = Math.min(Math.abs(count - mean), LevelFilter.maxError(variance));
    squaredErrors = errorDecay * squaredErrors + error * error * mean / variance;
    predicted = errorDecay * predicted + mean;
  }

  private void update(double count, double exposure) {
    double best = Double.NEGATIVE_INFINITY;
    double freak = 0;
    for (int i = 0; i < COUNT; i++) {
      likelihoods[i] = filters[i].logLikelihood(count, exposure);
      best = Math.max(best, likelihoods[i]);
    }
    for (int i = 0; i < COUNT; i++) {
      likelihoods[i] = Math.exp(likelihoods[i] - best);
      freak = MODELS[i] == LevelModel.SHIFT ? likelihoods[i] : freak;
    }
    for (int i = 0; i < COUNT; i++) {
      weights[i] *= (1 - FREAK_PROBABILITY) * likelihoods[i] + FREAK_PROBABILITY * freak;
      filters[i].update(count, exposure);
    }
    normalize();
    for (int i = 0; i < COUNT; i++) {
      weightSums[i] += weights[i];
    }
  }

  private void normalize() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    for (int i = 0; i < COUNT; i++) {
      weights[i] /= total;
    }
  }
}
