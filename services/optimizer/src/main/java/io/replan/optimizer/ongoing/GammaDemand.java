package io.replan.optimizer.ongoing;

import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Gamma-distributed demand. Unless it is very skewed, its cube root is taken to be normal (Wilson
 * and Hilferty 1931), which gives quantiles without a search.
 */
record GammaDemand(double mean, double variance) implements QuantityDistribution {
  private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

  @Override
  public double exceeds(double level) {
    if (level <= 0) {
      return 1;
    }
    return verySkewed()
        ? exact().survivalProbability(level)
        : STANDARD.survivalProbability(
            (Math.cbrt(level / mean) - 1 + rootVariance()) / Math.sqrt(rootVariance()));
  }

  @Override
  public double level(double probability) {
    if (verySkewed()) {
      return exact().inverseSurvivalProbability(probability);
    }
    double z = STANDARD.inverseSurvivalProbability(probability);
    double root = Math.max(0, 1 - rootVariance() + z * Math.sqrt(rootVariance()));
    return mean * root * root * root;
  }

  @Override
  public boolean discrete() {
    return false;
  }

  private boolean verySkewed() {
    return variance > mean * mean;
  }

  private double rootVariance() {
    return variance / (9 * mean * mean);
  }

  private GammaDistribution exact() {
    return GammaDistribution.of(mean * mean / variance, variance / mean);
  }
}
