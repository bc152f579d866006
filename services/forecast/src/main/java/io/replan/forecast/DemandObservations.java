package io.replan.forecast;

/** A series as the estimators see it: each bucket's demand, and its length in typical days. */
final class DemandObservations {
  /** A bucket in which less than this share of the usual demand is expected counts as closed. */
  private static final double MIN_OPEN_SHARE = 0.02;

  /** A sale is compared with this many other sales on each side. */
  private static final int NEIGHBOURS = 13;

  private static final int MIN_NEIGHBOURS = 3;

  /** With this many neighbours the largest is set aside, since it may be an outlier too. */
  private static final int MANY_NEIGHBOURS = 8;

  private static final double OUTLIER_RATIO = 2.5;

  final int bucketDays;

  /** NaN where unknown. */
  final double[] demand;

  /** The sum of the seasonal factors of each bucket's days. */
  final double[] exposure;

  DemandObservations(int bucketDays, double[] demand, double[] exposure) {
    this.bucketDays = bucketDays;
    this.demand = demand;
    this.exposure = exposure;
  }

  int size() {
    return demand.length;
  }

  boolean isKnown(int bucket) {
    return !Double.isNaN(demand[bucket]) && exposure[bucket] >= MIN_OPEN_SHARE * bucketDays;
  }

  /**
   * Cuts a sale that is far above the sales around it down to their size. Buckets without sales are
   * not compared, so the ordinary sales of an intermittent series stay.
   */
  DemandObservations withoutOutliers() {
    int[] buckets = new int[size()];
    double[] rates = new double[size()];
    int sales = 0;
    for (int t = 0; t < size(); t++) {
      if (isKnown(t) && demand[t] > 0) {
        buckets[sales] = t;
        rates[sales++] = demand[t] / exposure[t];
      }
    }
    double[] cleaned = demand.clone();
    for (int i = 0; i < sales; i++) {
      int first = Math.max(0, i - NEIGHBOURS);
      int last = Math.min(sales - 1, i + NEIGHBOURS);
      double largest = 0;
      double second = 0;
      for (int j = first; j <= last && rates[i] > OUTLIER_RATIO * second; j++) {
        if (j != i) {
          second = Math.max(second, Math.min(largest, rates[j]));
          largest = Math.max(largest, rates[j]);
        }
      }
      double usual = last - first >= MANY_NEIGHBOURS ? second : largest;
      if (last - first >= MIN_NEIGHBOURS && rates[i] > OUTLIER_RATIO * usual) {
        cleaned[buckets[i]] = usual * exposure[buckets[i]];
      }
    }
    return new DemandObservations(bucketDays, cleaned, exposure);
  }
}
