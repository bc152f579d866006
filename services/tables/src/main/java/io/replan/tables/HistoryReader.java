package io.replan.tables;

import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.forecast.DemandSeries;
import io.replan.tables.format.CanonicalRows;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;

/** Reads the history table into a series for each market that it names. */
final class HistoryReader {
  /** A series takes memory for each of its days, so a mistyped year must not stretch it. */
  private static final int MAX_YEARS = 30;

  private HistoryReader() {}

  static Map<Position, DemandSeries> read(
      CanonicalRows rows, DemandSeriesReader reader, Settings settings) {
    var sales = reader.sales(rows);
    NavigableSet<LocalDate> dates = reader.dates(rows);
    if (sales.isEmpty()) {
      return Map.of();
    }
    if (dates.first().plusYears(MAX_YEARS).isBefore(dates.last())) {
      rows.issues()
          .problem(
              rows.file(),
              0,
              "date",
              "the dates run from "
                  + dates.first()
                  + " to "
                  + dates.last()
                  + ", which is more than "
                  + MAX_YEARS
                  + " years. Is a year mistyped?");
      return Map.of();
    }
    // Rows without a market have been reported above.
    var outOfStock =
        reader.sales(
            rows.stream()
                .filter(row -> row.text("in_stock").equals("no"))
                .filter(reader::hasMarket)
                .toList());
    HistoryCalendar calendar = HistoryCalendar.of(dates, settings.periodDays());
    Map<Position, DemandSeries> series = new HashMap<>();
    sales.forEach(
        (market, sold) ->
            series.put(
                market,
                calendar.series(
                    sold,
                    outOfStock.getOrDefault(market, new TreeMap<>()).keySet(),
                    settings.start())));
    return series;
  }
}
