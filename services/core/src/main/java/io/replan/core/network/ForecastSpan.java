package io.replan.core.network;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The consecutive days that one forecast covers. */
public record ForecastSpan(LocalDate first, int days) {
  public static final int MAX_DAYS = 366;

  /**
   * The span of a forecast for a date. Stated days and weeks begin on the date, and a month is the
   * calendar month that holds it.
   */
  public static ForecastSpan of(
      LocalDate date, @Nullable Integer days, DemandSettings.@Nullable Bucket bucket) {
    if (days != null || bucket == null) {
      return new ForecastSpan(date, days == null ? 1 : days);
    }
    return switch (bucket) {
      case DAY -> new ForecastSpan(date, 1);
      case WEEK -> new ForecastSpan(date, 7);
      case MONTH -> new ForecastSpan(date.withDayOfMonth(1), date.lengthOfMonth());
    };
  }

  public LocalDate last() {
    return first.plusDays(days - 1L);
  }

  public List<LocalDate> dates() {
    return first.datesUntil(first.plusDays(days)).toList();
  }
}
