package io.replan.tables;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;

/**
 * Estimates the mean and standard deviation of demand per period from sales history. The history
 * runs from the table's first date to its last, and a day without a row had no sales.
 *
 * @param days the length of the history
 */
record DemandHistoryFit(LocalDate first, long days, int periodDays) {
  /**
   * If all dates are whole periods apart, each row is taken as a period's total, so the history
   * includes the whole last period.
   */
  static DemandHistoryFit over(NavigableSet<LocalDate> dates, int periodDays) {
    LocalDate first = dates.first();
    boolean totals =
        dates.stream().allMatch(day -> ChronoUnit.DAYS.between(first, day) % periodDays == 0);
    return new DemandHistoryFit(
        first,
        ChronoUnit.DAYS.between(first, dates.last()) + (totals ? periodDays : 1),
        periodDays);
  }

  /** Whether rows seem to be totals of weeks or months, when periods are shorter. */
  static boolean looksCoarser(NavigableSet<LocalDate> dates, int periodDays) {
    long minGap = Math.max(7, 2L * periodDays);
    return dates.size() > 2
        && dates.stream()
            .skip(1)
            .allMatch(day -> ChronoUnit.DAYS.between(dates.lower(day), day) >= minGap);
  }

  double mean(Map<LocalDate, Double> sales) {
    return sales.values().stream().mapToDouble(Double::doubleValue).sum() * periodDays / days;
  }

  /** The sample standard deviation of whole periods; with fewer than two, of days, scaled up. */
  double sd(Map<LocalDate, Double> sales) {
    long periods = days / periodDays;
    if (periods < 2) {
      return sales.size() < 2
          ? 0
          : new DemandHistoryFit(first, days, 1).sd(sales) * Math.sqrt(periodDays);
    }
    Map<Long, Double> totals = new TreeMap<>();
    sales.forEach(
        (day, sold) ->
            totals.merge(ChronoUnit.DAYS.between(first, day) / periodDays, sold, Double::sum));
    totals.remove(periods);
    double mean = totals.values().stream().mapToDouble(Double::doubleValue).sum() / periods;
    double squares = totals.values().stream().mapToDouble(total -> Math.pow(total - mean, 2)).sum();
    return Math.sqrt((squares + (periods - totals.size()) * mean * mean) / (periods - 1));
  }
}
