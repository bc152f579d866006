package io.replan.report.forecast;

import io.replan.core.network.Position;
import io.replan.forecast.DemandForecast;
import io.replan.forecast.DemandRange;
import io.replan.forecast.DemandSeries;
import io.replan.forecast.ForecastAccuracy;
import java.util.List;

/** One market's past, its forecast with a range for each period, and how well it was forecast. */
public record MarketOutlook(
    Position market,
    DemandSeries history,
    DemandForecast forecast,
    List<DemandRange> ranges,
    ForecastAccuracy accuracy) {
  double total() {
    return ranges.stream().mapToDouble(DemandRange::mean).sum();
  }
}
