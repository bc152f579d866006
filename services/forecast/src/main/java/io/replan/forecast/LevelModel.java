package io.replan.forecast;

/** The ways in which a level may move. The order is that of the arrays of probabilities. */
enum LevelModel {
  /** Its estimate is the plain mean. */
  STEADY(0, false, 0.6),
  SLOW_DRIFT(3e-5, false, 0.1),
  DRIFT(3e-4, false, 0.1),
  FAST_DRIFT(3e-3, false, 0.05),
  SLOW_TREND(1e-5, true, 0.05),
  TREND(2e-4, true, 0.05),

  /** Jumps by about half of itself in any bucket. */
  SHIFT(0, false, 0.05);

  private static final double SHIFT_VARIANCE = 0.25;

  /** The variance of a day's relative change. */
  final double dailyVariance;

  final boolean trended;

  /** Its probability before any series has been seen. */
  final double prior;

  LevelModel(double dailyVariance, boolean trended, double prior) {
    this.dailyVariance = dailyVariance;
    this.trended = trended;
    this.prior = prior;
  }

  double variancePerBucket(int days) {
    return this == SHIFT ? SHIFT_VARIANCE : dailyVariance * days;
  }
}
