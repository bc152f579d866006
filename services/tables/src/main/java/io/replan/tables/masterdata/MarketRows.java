package io.replan.tables.masterdata;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.tables.format.Row;
import io.replan.tables.format.Rows;
import io.replan.tables.format.TableFormat;
import io.replan.tables.format.Transcript;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;

/** Reads the markets with their forecasts, and fills a blank mean and sd from history. */
final class MarketRows {
  private MarketRows() {}

  static List<Market> read(List<Row> rows, Transcript tables, Ids ids, Settings settings) {
    var series = new SeriesRows(ids, rows.stream().map(Ids::position).toList());
    var forecasts = series.forecasts(tables.rows(TableFormat.FORECASTS));
    Rows past = tables.rows(TableFormat.HISTORY);
    var history = series.sales(past);
    NavigableSet<LocalDate> dates = series.dates(past);
    HistoryFit fit = dates.isEmpty() ? null : HistoryFit.over(dates, settings.periodDays());
    if (HistoryFit.looksCoarser(dates, settings.periodDays())) {
      tables
          .findings()
          .warning(
              past.file(),
              0,
              "date",
              "these dates are further apart than a period, and the periods between them count as selling nothing. If each row is a week's or a month's total, the fit is off: set period_days to match, or state mean and sd.");
    }
    List<Market> markets = new ArrayList<>();
    for (Row row : rows) {
      Position position = Ids.position(row);
      Map<LocalDate, Double> sales = history.getOrDefault(position, new TreeMap<>());
      markets.add(
          new Market(
              position,
              row.amount("price"),
              row.number("mean", fit == null ? 0 : fit.mean(sales)),
              row.number("sd", fit == null ? 0 : fit.sd(sales)),
              row.keyword("distribution", Market.Distribution.NORMAL),
              row.keyword("shortage", Market.Shortage.LOST),
              row.amount("shortage_cost"),
              row.amount("backlog"),
              row.amount("min_fill"),
              row.limit("max_lead_days"),
              Collections.unmodifiableNavigableMap(
                  forecasts.getOrDefault(position, new TreeMap<>()))));
    }
    return markets;
  }
}
