package io.replan.core.network;

import io.replan.forecast.DemandSeries;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns one market's forecasts, from table rows or from events, into quantities by date. */
public final class ForecastSpreader {
  private final Settings settings;
  private final double mean;
  private final DemandSeries history;
  private final NavigableMap<LocalDate, Double> byDate = new TreeMap<>();
  private final Set<LocalDate> periodsOfSpans = new HashSet<>();
  private final Set<LocalDate> periodsOfSingleDays = new HashSet<>();
  private @Nullable WeekdayPattern pattern;

  public ForecastSpreader(Settings settings, double mean, DemandSeries history) {
    this.settings = settings;
    this.mean = mean;
    this.history = history;
  }

  /** Spreads a quantity by the weekday pattern, in place of earlier forecasts for the same days. */
  public void put(ForecastSpan span, double quantity) {
    if (span.days() == 1) {
      byDate.put(span.first(), quantity);
      periodsOfSingleDays.add(settings.periodStart(span.first()));
      return;
    }
    List<LocalDate> days = span.dates();
    double total = days.stream().mapToDouble(this::weight).sum();
    for (LocalDate day : days) {
      byDate.put(day, total > 0 ? quantity * weight(day) / total : quantity / days.size());
      periodsOfSpans.add(settings.periodStart(day));
    }
  }

  /**
   * The quantities by date. Any forecast in a period replaces the whole mean there, so the days of
   * a period that spans leave uncovered are given their share of the mean.
   *
   * @param underlying forecasts that apply on the dates which the result lacks
   */
  public NavigableMap<LocalDate, Double> byDate(NavigableMap<LocalDate, Double> underlying) {
    NavigableMap<LocalDate, Double> all = new TreeMap<>(byDate);
    for (LocalDate start : periodsOfSpans) {
      var period = new ForecastSpan(start, settings.periodDays());
      if (mean > 0
          && !periodsOfSingleDays.contains(start)
          && underlying.subMap(start, true, period.last(), true).isEmpty()) {
        period.dates().forEach(day -> all.putIfAbsent(day, mean * weight(day) / period.days()));
      }
    }
    return all;
  }

  private double weight(LocalDate day) {
    if (pattern == null) {
      pattern = new WeekdayPattern(history);
    }
    return pattern.weight(day);
  }
}
