package io.replan.tables;

import io.replan.core.network.DemandBasis;
import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.forecast.DemandSeries;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalRows;
import io.replan.tables.format.CanonicalTables;
import io.replan.tables.format.TableDefinition;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;

/** Reads the markets with their forecasts, and fills a blank mean and sd from history. */
final class MarketReader {
  private MarketReader() {}

  static List<Market> read(
      List<CanonicalRow> rows,
      CanonicalTables tables,
      SiteAndItemIdValidator ids,
      Settings settings) {
    var series =
        new DemandSeriesReader(ids, rows.stream().map(SiteAndItemIdValidator::position).toList());
    var forecasts = series.forecasts(tables.rows(TableDefinition.FORECASTS));
    CanonicalRows past = tables.rows(TableDefinition.HISTORY);
    var history = series.sales(past);
    NavigableSet<LocalDate> dates = series.dates(past);
    DemandHistoryFit fit =
        dates.isEmpty() ? null : DemandHistoryFit.over(dates, settings.periodDays());
    if (DemandHistoryFit.looksCoarser(dates, settings.periodDays())) {
      tables
          .issues()
          .warning(
              past.file(),
              0,
              "date",
              "these dates are further apart than a period, and the periods between them count as selling nothing. If each row is a week's or a month's total, the fit is off: set period_days to match, or state mean and sd.");
    }
    List<Market> markets = new ArrayList<>();
    for (CanonicalRow row : rows) {
      Position position = SiteAndItemIdValidator.position(row);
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
              Collections.emptyNavigableMap(),
              new DemandBasis(
                  row.keyword("forecast", settings.demand().forecast()),
                  row.has("mean"),
                  row.has("sd"),
                  DemandSeries.EMPTY,
                  0)));
    }
    var spans = new ForecastTableReader(settings);
    markets.replaceAll(market -> spans.read(market, forecasts.get(market.position())));
    return markets;
  }
}
