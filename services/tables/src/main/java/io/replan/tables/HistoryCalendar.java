package io.replan.tables;

import static java.time.temporal.ChronoUnit.DAYS;

import io.replan.forecast.DemandSeries;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;

/**
 * The buckets of the history table, found from its dates.
 *
 * @param end the day after the last bucket
 * @param monthly whether rows are totals of calendar months
 */
record HistoryCalendar(LocalDate first, LocalDate end, int bucketDays, boolean monthly) {
  /**
   * Months are spread over their days and regrouped in buckets of this length. Single days would
   * hide the noise, since every day of a month would be alike.
   */
  private static final int MONTH_DAYS = 30;

  /** Fewer dates say little about spacing, so they are days unless they are whole periods apart. */
  private static final int MIN_DATES_FOR_SPACING = 3;

  static HistoryCalendar of(NavigableSet<LocalDate> dates, int periodDays) {
    LocalDate first = dates.first();
    if (dates.size() > 1 && areMonths(dates)) {
      return new HistoryCalendar(
          first.withDayOfMonth(1), dates.last().withDayOfMonth(1).plusMonths(1), MONTH_DAYS, true);
    }
    int spacing =
        dates.stream()
            .map(day -> BigInteger.valueOf(DAYS.between(first, day)))
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .intValue();
    if (dates.size() < MIN_DATES_FOR_SPACING) {
      spacing = spacing % periodDays == 0 ? periodDays : 1;
    }
    return new HistoryCalendar(first, dates.last().plusDays(spacing), spacing, false);
  }

  /** Whether the dates are all the same day of their months, or all the last. */
  private static boolean areMonths(NavigableSet<LocalDate> dates) {
    return dates.stream().allMatch(day -> day.getDayOfMonth() == dates.first().getDayOfMonth())
        || dates.stream().allMatch(day -> day.getDayOfMonth() == day.lengthOfMonth());
  }

  /**
   * One market's series. It is unknown before the first sale and while out of stock, and a bucket's
   * returns cancel at most its own sales.
   *
   * @param start no bucket that ends before this day holds sales from it or later
   */
  DemandSeries series(
      NavigableMap<LocalDate, Double> sales, Set<LocalDate> outOfStock, LocalDate start) {
    int step = monthly ? 1 : bucketDays;
    double[] values = new double[(int) (DAYS.between(first, end) / step)];
    sales.forEach((day, sold) -> fill(values, day, Math.max(0, sold)));
    for (int t = 0; t < values.length && values[t] == 0; t++) {
      values[t] = Double.NaN;
    }
    outOfStock.forEach(day -> fill(values, day, Double.NaN));
    return monthly ? regrouped(values, start) : new DemandSeries(first, bucketDays, values);
  }

  private void fill(double[] values, LocalDate date, double total) {
    if (monthly) {
      int from = (int) DAYS.between(first, date.withDayOfMonth(1));
      Arrays.fill(values, from, from + date.lengthOfMonth(), total / date.lengthOfMonth());
    } else {
      values[(int) (DAYS.between(first, date) / bucketDays)] = total;
    }
  }

  /**
   * Buckets end where the last whole month before the start does. The month in which the plan
   * starts and later ones are left out, because a regrouped bucket would mix them with the past.
   */
  private DemandSeries regrouped(double[] days, LocalDate start) {
    long past = DAYS.between(first, YearMonth.from(start).atDay(1));
    int length = (int) Math.max(0, Math.min(days.length, past));
    double[] values = new double[Math.round((float) length / MONTH_DAYS)];
    int offset = length - values.length * MONTH_DAYS;
    for (int t = 0; t < values.length; t++) {
      int from = offset + t * MONTH_DAYS;
      double[] known =
          Arrays.stream(days, Math.max(0, from), from + MONTH_DAYS)
              .filter(Double::isFinite)
              .toArray();
      values[t] =
          2 * known.length < MONTH_DAYS
              ? Double.NaN
              : Arrays.stream(known).sum() * MONTH_DAYS / known.length;
    }
    return new DemandSeries(first.plusDays(offset), MONTH_DAYS, values);
  }
}
