package io.replan.forecast;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;

/**
 * Demand in consecutive buckets of equal length. Immutable.
 *
 * <p>A bucket is unknown (NaN) if its sales say nothing about demand: before a launch, while the
 * shelf was empty, or while the feed was silent.
 */
public final class DemandSeries {
  public static final DemandSeries EMPTY = new DemandSeries(LocalDate.EPOCH, 1, new double[0]);

  private final LocalDate start;
  private final int bucketDays;
  private final double[] values;

  public DemandSeries(LocalDate start, int bucketDays, double[] values) {
    this.start = start;
    this.bucketDays = bucketDays;
    this.values = values.clone();
  }

  /** The first day of the first bucket. */
  public LocalDate start() {
    return start;
  }

  /** The day after the last bucket. */
  public LocalDate end() {
    return startOf(values.length);
  }

  public LocalDate startOf(int bucket) {
    return start.plusDays((long) bucket * bucketDays);
  }

  public int bucketDays() {
    return bucketDays;
  }

  public int size() {
    return values.length;
  }

  /** NaN if the bucket is unknown. */
  public double value(int bucket) {
    return values[bucket];
  }

  /** How many buckets are known. */
  public int known() {
    return (int) Arrays.stream(values).filter(Double::isFinite).count();
  }

  /** Whether every known bucket holds a whole number. */
  public boolean inWholeUnits() {
    return Arrays.stream(values).filter(Double::isFinite).allMatch(x -> x == Math.rint(x));
  }

  /** The buckets that end before a day. */
  public DemandSeries before(LocalDate day) {
    long whole = Math.floorDiv(ChronoUnit.DAYS.between(start, day), bucketDays);
    return whole >= values.length
        ? this
        : new DemandSeries(start, bucketDays, Arrays.copyOf(values, (int) Math.max(0, whole)));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DemandSeries series
        && start.equals(series.start)
        && bucketDays == series.bucketDays
        && Arrays.equals(values, series.values);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * start.hashCode() + bucketDays) + Arrays.hashCode(values);
  }
}
