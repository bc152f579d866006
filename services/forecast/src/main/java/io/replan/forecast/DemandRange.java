package io.replan.forecast;

import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * A period's expected demand, and the range that holds it with a probability of {@link #COVERAGE}.
 */
public record DemandRange(double low, double mean, double high) {
  public static final double COVERAGE = 0.8;

  /** Up to this mean, whole units matter to the range. */
  private static final double MAX_COUNT_MEAN = 50;

  private static final double MIN_RELATIVE_VARIANCE = 1e-8;

  /**
   * The range of one period.
   *
   * @param wholeUnits whether demand is counted. Small counts are negative binomial, or Poisson,
   *     and anything else is gamma
   */
  public static DemandRange of(DemandForecast forecast, int period, boolean wholeUnits) {
    double mean = forecast.means().get(period);
    if (mean <= 0) {
      return new DemandRange(0, 0, 0);
    }
    double relative =
        Math.pow(forecast.sd() / forecast.level(), 2) + Math.pow(forecast.levelError(), 2);
    double tail = (1 - COVERAGE) / 2;
    if (wholeUnits && mean <= MAX_COUNT_MEAN && relative * mean >= 0.5) {
      return new DemandRange(count(mean, relative, tail), mean, count(mean, relative, 1 - tail));
    }
    if (relative < MIN_RELATIVE_VARIANCE) {
      return new DemandRange(mean, mean, mean);
    }
    var gamma = GammaDistribution.of(1 / relative, mean * relative);
    return new DemandRange(
        gamma.inverseCumulativeProbability(tail),
        mean,
        gamma.inverseCumulativeProbability(1 - tail));
  }

  /**
   * A quantile of the negative binomial distribution, which here is never narrower than Poisson.
   */
  private static double count(double mean, double relativeVariance, double probability) {
    double shape = 1 / Math.max(MIN_RELATIVE_VARIANCE, relativeVariance - 1 / mean);
    double mass = Math.exp(-shape * Math.log1p(mean / shape));
    double cumulative = mass;
    int count = 0;
    while (cumulative < probability) {
      mass *= (shape + count) / (count + 1) * mean / (mean + shape);
      cumulative += mass;
      count++;
    }
    return count;
  }
}
