package io.replan.tables;

import io.replan.core.network.DemandBasis;
import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.forecast.DemandSeries;
import io.replan.forecast.SampleMoments;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalTables;
import io.replan.tables.format.TableDefinition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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
    var history = HistoryReader.read(tables.rows(TableDefinition.HISTORY), series, settings);
    List<Market> markets = new ArrayList<>();
    for (CanonicalRow row : rows) {
      Position position = SiteAndItemIdValidator.position(row);
      DemandSeries past = history.getOrDefault(position, DemandSeries.EMPTY);
      SampleMoments fit = SampleMoments.of(past, settings.periodDays());
      markets.add(
          new Market(
              position,
              row.amount("price"),
              row.number("mean", fit.mean()),
              row.number("sd", fit.sd()),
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
                  past,
                  0)));
    }
    var spans = new ForecastTableReader(settings);
    markets.replaceAll(market -> spans.read(market, forecasts.get(market.position())));
    return markets;
  }
}
