package io.replan.optimizer.ongoing;

/** The distribution of an uncertain quantity, such as demand or a shortfall. */
interface QuantityDistribution {
  /** The probability that the quantity is above this level. */
  double exceeds(double level);

  /** The lowest level that is exceeded with at most this probability, which is between 0 and 1. */
  double level(double probability);

  /** Whether it takes only whole values. */
  boolean discrete();

  /**
   * A non-negative distribution with these moments: a count where demand is small and comes in
   * whole units, and otherwise a gamma distribution. The mean and variance must be positive.
   */
  static QuantityDistribution fit(double mean, double variance, boolean wholeUnits) {
    return wholeUnits && LatticeDistribution.suitsCount(mean, variance)
        ? LatticeDistribution.count(mean, variance)
        : new GammaDemand(mean, variance);
  }
}
