package io.replan.optimizer.ongoing;

import io.replan.core.plan.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A time bucket: consecutive periods after the horizon that are planned as one, at constant rates.
 *
 * @param first the index of its first period
 * @param end the index of the first period after it
 */
record HorizonTailBucket(int first, int end) {
  private static final int MIN_LENGTH = 2;
  private static final double GROWTH = 1.5;

  /** Divides a tail into buckets of growing length, since later periods matter less. */
  static List<HorizonTailBucket> cut(int from, int end) {
    List<HorizonTailBucket> buckets = new ArrayList<>();
    int first = from;
    for (double size = MIN_LENGTH; first < end; size *= GROWTH) {
      int length = (int) Math.round(size);
      int next = end - first < GROWTH * length ? end : first + length;
      buckets.add(new HorizonTailBucket(first, next));
      first = next;
    }
    return buckets;
  }

  static HorizonTailBucket of(int period) {
    return new HorizonTailBucket(period, period + 1);
  }

  int length() {
    return end - first;
  }

  Period last() {
    return new Period(end - 1);
  }

  double sum(ToDoubleFunction<Period> amount) {
    double sum = 0;
    for (int t = first; t < end; t++) {
      sum += amount.applyAsDouble(new Period(t));
    }
    return sum;
  }

  HorizonTailBucket later(int periods) {
    return new HorizonTailBucket(first + periods, end + periods);
  }

  /** The share of this bucket that overlaps another. */
  double shareIn(HorizonTailBucket other) {
    return Math.max(0, Math.min(end, other.end) - Math.max(first, other.first)) / (double) length();
  }
}
