package io.replan.cli.forecast;

import io.replan.forecast.DemandRange;
import io.replan.forecast.ForecastAccuracy;
import io.replan.report.forecast.ForecastReport;
import io.replan.report.forecast.MarketOutlook;
import io.replan.tables.files.Export;
import java.util.ArrayList;
import java.util.List;

/** The forecasts and their accuracy, as tables to write out. */
final class ForecastSheets {
  private ForecastSheets() {}

  static List<Export> of(ForecastReport report) {
    List<List<?>> forecasts = new ArrayList<>();
    List<List<?>> scores = new ArrayList<>();
    for (MarketOutlook each : report.markets()) {
      String site = each.market().site().value();
      String item = each.market().item().value();
      for (int period = 0; period < report.periods(); period++) {
        DemandRange range = each.ranges().get(period);
        forecasts.add(
            List.of(site, item, report.startOf(period), range.mean(), range.low(), range.high()));
      }
      ForecastAccuracy score = each.accuracy();
      scores.add(
          List.of(
              site,
              item,
              score.forecasts(),
              score.error(),
              score.bias(),
              score.naiveError(),
              score.naiveBias(),
              score.coverage()));
    }
    return List.of(
        Export.of(
            "forecasts", List.of("site", "item", "date", "quantity", "low", "high"), forecasts),
        Export.of(
            "accuracy",
            List.of(
                "site",
                "item",
                "forecasts",
                "error",
                "bias",
                "naive_error",
                "naive_bias",
                "coverage"),
            scores));
  }
}
