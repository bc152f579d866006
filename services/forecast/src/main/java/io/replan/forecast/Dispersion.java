package io.replan.forecast;

/**
 * A series' noise, as variance over mean. It is one for Poisson demand, and does not depend on the
 * length of the buckets if they are independent.
 *
 * @param rate the demand per day at which it was measured
 * @param meanSale the mean of the buckets with sales
 * @param sales how many buckets with sales it rests on
 */
record Dispersion(double ratio, double rate, double meanSale, int sales) {
  /** Keeps likelihoods finite for a series without noise, as a share of its mean sale. */
  private static final double MIN_RELATIVE_RATIO = 1e-6;

  private static final double HALF_LIFE_DAYS = 180;
  private static final double MIN_HALF_LIFE_BUCKETS = 26;

  /** Measured on the differences of neighbouring buckets, which a moving level hardly affects. */
  static Dispersion of(DemandObservations seen) {
    double decay = decay(seen.bucketDays);
    double squares = 0;
    double pairs = 0;
    double days = 0;
    double total = 0;
    int sales = 0;
    int last = -1;
    for (int t = 0; t < seen.size(); t++) {
      if (!seen.isKnown(t)) {
        continue;
      }
      if (last >= 0) {
        double gap = seen.demand[t] * seen.exposure[last] - seen.demand[last] * seen.exposure[t];
        squares = decay * squares + gap * gap / (seen.exposure[t] * seen.exposure[last]);
        pairs = decay * pairs + seen.demand[t] + seen.demand[last];
        days = decay * days + seen.exposure[t] + seen.exposure[last];
      }
      total += seen.demand[t];
      sales += seen.demand[t] > 0 ? 1 : 0;
      last = t;
    }
    double meanSale = total / Math.max(1, sales);
    return pairs > 0
        ? new Dispersion(squares / pairs, pairs / days, meanSale, sales)
        : new Dispersion(0, meanSale / seen.bucketDays, meanSale, 0);
  }

  /** The weight that past errors keep with each new bucket. */
  static double decay(int bucketDays) {
    return Math.pow(0.5, 1 / Math.max(MIN_HALF_LIFE_BUCKETS, HALF_LIFE_DAYS / bucketDays));
  }

  double floored() {
    return Math.max(ratio, MIN_RELATIVE_RATIO * (meanSale > 0 ? meanSale : 1));
  }

  Dispersion withRatio(double other) {
    return new Dispersion(other, rate, meanSale, sales);
  }
}
