package io.replan.forecast;

/**
 * Tracks demand per day under one {@link LevelModel}, with a gamma-Poisson filter. Demand is
 * counted in units of its dispersion, which makes lumpy and smooth series alike Poisson. The filter
 * weighs new buckets by how much they tell, so a fast seller is followed sooner than a slow one.
 */
final class LevelFilter {
  /** A trend fades with this time constant. */
  private static final double TREND_DAYS = 120;

  /** The share of the level's gain with which a correction goes into the trend. */
  private static final double TREND_GAIN = 0.4;

  /** A trend at most doubles or halves the level. */
  private static final double MAX_GROWTH = Math.log(2) / TREND_DAYS;

  /** Errors count up to this many standard deviations (Huber's rule). */
  private static final double MAX_ERROR = 4;

  private static final double MIN_SHAPE = 0.05;
  private static final double MIN_RATE = 1e-12;

  final LevelModel model;
  private final int bucketDays;
  private final double damping;
  private double rate;

  /** The gamma distribution's shape, which is one over the rate's relative variance. */
  private double shape;

  /** Relative change per day. */
  private double growth;

  LevelFilter(LevelModel model, int bucketDays, double rate, double shape) {
    this.model = model;
    this.bucketDays = bucketDays;
    this.damping = Math.exp(-bucketDays / TREND_DAYS);
    this.rate = Math.max(MIN_RATE, rate);
    this.shape = Math.max(MIN_SHAPE, shape);
  }

  double rate() {
    return rate;
  }

  double relativeVariance() {
    return 1 / shape;
  }

  /** The rate this many days after the end of the last bucket. */
  double rateAfter(double days) {
    double ahead = days + bucketDays / 2.0;
    return growth == 0
        ? rate
        : rate * Math.exp(growth * TREND_DAYS * (1 - Math.exp(-ahead / TREND_DAYS)));
  }

  void restartFrom(LevelFilter other) {
    rate = other.rate;
    shape = other.shape;
    growth = model.trended ? other.growth : 0;
  }

  /** Moves on by one bucket. */
  void predict() {
    shape = Math.max(MIN_SHAPE, 1 / (1 / shape + model.variancePerBucket(bucketDays)));
    if (model.trended) {
      growth *= damping;
      rate *= Math.exp(growth * bucketDays);
    }
  }

  /** The negative binomial log likelihood, without the term that all models share. */
  double logLikelihood(double count, double exposure) {
    double mean = rate * exposure;
    double none = -shape * Math.log(1 + mean / shape);
    return count == 0
        ? none
        : none
            + count * Math.log(mean / (mean + shape))
            + logGamma(shape + count)
            - logGamma(shape);
  }

  void update(double count, double exposure) {
    double mean = rate * exposure;
    double limit = maxError(mean + mean * mean / shape);
    double used =
        model == LevelModel.SHIFT ? count : Math.max(mean - limit, Math.min(mean + limit, count));
    double change = (shape + used) / (shape + mean);
    if (model.trended) {
      double gain = mean / (shape + mean);
      growth += TREND_GAIN * gain * Math.log(change) / bucketDays;
      growth = Math.max(-MAX_GROWTH, Math.min(MAX_GROWTH, growth));
    }
    rate = Math.max(MIN_RATE, rate * change);
    shape += used;
  }

  /** The largest error that counts in full. Small counts are skewed, and get more room. */
  static double maxError(double variance) {
    return MAX_ERROR * (Math.sqrt(variance) + 1);
  }

  /** Log gamma up to a constant, by Stirling's series. It is good to 1e-5. */
  private static double logGamma(double x) {
    if (x < 3) {
      return logGamma(x + 3) - Math.log(x * (x + 1) * (x + 2));
    }
    double inverse = 1 / x;
    return (x - 0.5) * Math.log(x) - x + inverse * (1.0 / 12 - inverse * inverse / 360);
  }
}
