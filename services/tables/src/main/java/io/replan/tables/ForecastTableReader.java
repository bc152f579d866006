package io.replan.tables;

import io.replan.core.network.DemandSettings;
import io.replan.core.network.ForecastSpan;
import io.replan.core.network.ForecastSpreader;
import io.replan.core.network.Market;
import io.replan.core.network.Settings;
import io.replan.tables.format.CanonicalRow;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the span of each row of {@code forecasts}, and spreads the row over it. */
final class ForecastTableReader {
  private static final int MIN_EVENLY_SPACED_ROWS = 3;
  private static final int MAX_MONTH_DAYS = 31;
  private static final String ADVICE =
      " Set forecast_bucket to day, week or month, or add a days column.";

  private final Settings settings;
  private final Set<String> warned = new HashSet<>();

  ForecastTableReader(Settings settings) {
    this.settings = settings;
  }

  /** The market with the forecasts of its rows, which are given by date. */
  Market read(Market market, @Nullable NavigableMap<LocalDate, CanonicalRow> rows) {
    if (rows == null) {
      return market;
    }
    DemandSettings.Bucket bucket = settings.demand().forecastBucket();
    Integer spacing = null;
    if (bucket == null && rows.values().stream().noneMatch(row -> row.has("days"))) {
      List<LocalDate> dates = List.copyOf(rows.keySet());
      CanonicalRow first = rows.firstEntry().getValue();
      if (isMonthly(dates)) {
        bucket = DemandSettings.Bucket.MONTH;
        warnOnce(
            first, "these forecasts are a month apart, so each is spread over its calendar month.");
      } else if (isEvenlySpaced(dates)) {
        spacing = gap(dates.get(0), dates.get(1));
        warnOnce(
            first,
            "these forecasts are %s days apart, so each is spread over the %s days from its date."
                .formatted(spacing, spacing));
      } else {
        warnIfBegunBeforePlan(rows);
      }
    }

    var spreader = new ForecastSpreader(settings, market.mean(), market.basis().history());
    Map<LocalDate, ForecastSpan> spans = new HashMap<>();
    LocalDate covered = LocalDate.MIN;
    for (var entry : rows.entrySet()) {
      CanonicalRow row = entry.getValue();
      Integer days = row.has("days") ? Integer.valueOf((int) row.amount("days")) : spacing;
      ForecastSpan span = ForecastSpan.of(entry.getKey(), days, bucket);
      if (!span.first().isAfter(covered)) {
        row.problem(
            "date",
            "this forecast for %s begins on %s, but another row's runs until %s. Check days and forecast_bucket."
                .formatted(market.position(), span.first(), covered));
      }
      covered = span.last();
      spreader.put(span, row.amount("quantity"));
      if (span.days() > 1) {
        spans.put(entry.getKey(), span);
      }
    }
    return market.withForecasts(
        Collections.unmodifiableNavigableMap(spreader.byDate(new TreeMap<>())),
        Collections.unmodifiableMap(spans));
  }

  /** Two rows are enough if they are dated the 1st, which is how months are usually written. */
  private boolean isMonthly(List<LocalDate> dates) {
    int day = dates.get(0).getDayOfMonth();
    return settings.periodDays() <= MAX_MONTH_DAYS
        && dates.size() >= (day == 1 ? 2 : MIN_EVENLY_SPACED_ROWS)
        && allSteps(dates, (a, b) -> YearMonth.from(a).plusMonths(1).equals(YearMonth.from(b)))
        && (dates.stream().allMatch(date -> date.getDayOfMonth() == day)
            || dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth()));
  }

  private boolean isEvenlySpaced(List<LocalDate> dates) {
    if (dates.size() < MIN_EVENLY_SPACED_ROWS) {
      return false;
    }
    int gap = gap(dates.get(0), dates.get(1));
    return gap > settings.periodDays()
        && gap <= ForecastSpan.MAX_DAYS
        && allSteps(dates, (a, b) -> gap(a, b) == gap);
  }

  /** A lone row shortly before the start may be the total of a week or month that is under way. */
  private void warnIfBegunBeforePlan(NavigableMap<LocalDate, CanonicalRow> rows) {
    var last = rows.lowerEntry(settings.start());
    if (last == null || last.getValue().amount("quantity") == 0) {
      return;
    }
    LocalDate date = last.getKey();
    int period = settings.periodDays();
    if (gap(date, settings.start()) < MAX_MONTH_DAYS
        && rows.subMap(date.minusDays(period), true, date.plusDays(period), true).size() == 1) {
      warnOnce(
          last.getValue(),
          "this forecast is dated before the start, and is left out unless it covers several days.");
    }
  }

  private void warnOnce(CanonicalRow row, String message) {
    if (warned.add(message)) {
      row.warning("date", message + ADVICE);
    }
  }

  private static boolean allSteps(List<LocalDate> dates, BiPredicate<LocalDate, LocalDate> step) {
    return IntStream.range(1, dates.size())
        .allMatch(i -> step.test(dates.get(i - 1), dates.get(i)));
  }

  private static int gap(LocalDate from, LocalDate to) {
    return (int) ChronoUnit.DAYS.between(from, to);
  }
}
