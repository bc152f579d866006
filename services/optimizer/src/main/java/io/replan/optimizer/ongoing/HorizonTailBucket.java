package io.replan.optimizer.ongoing;

import io.replan.core.plan.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A run of periods after the horizon, in which flows are steady.
 *
 * @param first the index of its first period
 * @param end the index of the first period after it
 */
record HorizonTailBucket(int first, int end) {
  private static final int MIN_LENGTH = 2;
  private static final double GROWTH = 1.5;

  /** Cuts a tail into spans. Each is longer than the one before, as less depends on it. */
  static List<HorizonTailBucket> cut(int from, int end) {
    List<HorizonTailBucket> spans = new ArrayList<>();
    int first = from;
    for (double size = MIN_LENGTH; first < end; size *= GROWTH) {
      int length = (int) Math.round(size);
      int next = end - first < GROWTH * length ? end : first + length;
      spans.add(new HorizonTailBucket(first, next));
      first = next;
    }
    return spans;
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

  /** The share of this span that lies in another. */
  double shareIn(HorizonTailBucket other) {
    return Math.max(0, Math.min(end, other.end) - Math.max(first, other.first)) / (double) length();
  }
}
