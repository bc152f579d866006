package io.replan.core.learning;

import io.replan.forecast.DemandSeries;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Continues a market's history with what events have shown, in the coarser of their buckets. */
final class SeriesMerge {
  private final LocalDate anchor;
  private final int bucketDays;

  /** The quantity and the days that it covers, by bucket. */
  private final NavigableMap<Long, double[]> buckets = new TreeMap<>();

  private SeriesMerge(LocalDate anchor, int bucketDays) {
    this.anchor = anchor;
    this.bucketDays = bucketDays;
  }

  /** Where both cover a day, the history stands: it can say when the item was out of stock. */
  static DemandSeries of(
      DemandSeries history, List<DemandObservation> live, LocalDate current, int periodDays) {
    DemandSeries past = history.before(current);
    if (live.isEmpty()) {
      return past;
    }
    boolean coarser = past.size() > 0 && past.bucketDays() > periodDays;
    var merge =
        coarser
            ? new SeriesMerge(past.start(), past.bucketDays())
            : new SeriesMerge(current, periodDays);
    for (int i = 0; i < past.size(); i++) {
      merge.add(past.startOf(i), past.bucketDays(), past.value(i));
    }
    boolean launched = !merge.buckets.isEmpty();
    for (DemandObservation each : live) {
      launched |= each.demand() > 0;
      if (launched && (past.size() == 0 || !each.period().isBefore(past.end()))) {
        merge.add(each.period(), each.days(), each.demand());
      }
    }
    return merge.series();
  }

  private void add(LocalDate first, int days, double quantity) {
    if (!Double.isNaN(quantity)) {
      double[] bucket =
          buckets.computeIfAbsent(
              Math.floorDiv(ChronoUnit.DAYS.between(anchor, first) + days / 2, (long) bucketDays),
              key -> new double[2]);
      bucket[0] += quantity;
      bucket[1] += days;
    }
  }

  /** A bucket of which less than half is known is unknown. */
  private DemandSeries series() {
    if (buckets.isEmpty()) {
      return DemandSeries.EMPTY;
    }
    long first = buckets.firstKey();
    double[] values = new double[(int) (buckets.lastKey() - first + 1)];
    Arrays.fill(values, Double.NaN);
    buckets.forEach(
        (index, bucket) ->
            values[(int) (index - first)] =
                2 * bucket[1] < bucketDays ? Double.NaN : bucket[0] * bucketDays / bucket[1]);
    return new DemandSeries(anchor.plusDays(first * bucketDays), bucketDays, values);
  }
}
