package io.replan.cli.forecast;

import io.replan.cli.options.FlagChecks;
import io.replan.cli.options.NetworkArgument;
import io.replan.cli.options.ReportOptions;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.forecast.DemandForecast;
import io.replan.forecast.DemandRange;
import io.replan.forecast.DemandSeries;
import io.replan.forecast.ForecastAccuracy;
import io.replan.forecast.Forecaster;
import io.replan.report.forecast.ForecastReport;
import io.replan.report.forecast.MarketOutlook;
import io.replan.tables.BadInputException;
import io.replan.tables.SpreadsheetWriter;
import io.replan.tables.validation.TextLists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code replan forecast}. */
@Command(
    name = "forecast",
    description =
        "Forecasts demand from the history table, and scores the method on the past against a naive forecast.",
    sortOptions = false,
    footer = {"%nExample:", "  replan forecast examples/kitchen-supplies --report forecast.html"})
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class ForecastCommand implements Runnable {
  private static final int MAX_PERIODS = 1000;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NETWORK", description = NetworkArgument.DESCRIPTION)
  Path source;

  @Option(
      names = "--horizon",
      paramLabel = "N",
      description = "Periods to forecast (the plan's horizon).")
  @Nullable Integer horizon;

  @Option(names = "--origins", paramLabel = "N", description = "Past periods to score (13).")
  int origins = 13;

  @Option(
      names = "--out",
      paramLabel = "TARGET",
      description =
          "Also write an .xlsx workbook or a folder of CSV files. A .csv file takes the forecasts alone.")
  @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a report with charts.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print JSON in place of tables.")
  boolean json;

  @Override
  public void run() {
    FlagChecks.checkRange("--origins", origins, 1, MAX_PERIODS);
    if (horizon != null) {
      FlagChecks.checkRange("--horizon", horizon, 1, MAX_PERIODS);
    }
    if (report != null) {
      FlagChecks.checkHtmlFile("--report", report);
    }
    NetworkArgument.protect(source, out);
    Network network = NetworkArgument.read(source, spec).network();
    ForecastReport result = forecast(network, horizon == null ? network.horizon() : horizon);
    ReportOptions.print(result, json, report, spec);
    if (out != null) {
      SpreadsheetWriter.write(ForecastSheets.of(result), out);
      spec.commandLine().getErr().println("Wrote " + out + ".");
    }
  }

  private ForecastReport forecast(Network network, int periods) {
    Settings settings = network.settings();
    List<Market> markets = withHistory(network);
    List<DemandSeries> past =
        markets.stream().map(market -> market.basis().history().before(settings.start())).toList();
    List<DemandForecast> forecasts =
        Forecaster.forecast(past, settings.start(), settings.periodDays(), periods);
    int span = ForecastAccuracy.spanDays(past.get(0).bucketDays(), settings.periodDays());
    List<ForecastAccuracy> scores = ForecastAccuracy.of(past, settings.start(), span, origins);
    List<MarketOutlook> outlooks = new ArrayList<>();
    for (int i = 0; i < markets.size(); i++) {
      DemandForecast forecast = forecasts.get(i);
      boolean wholeUnits = past.get(i).inWholeUnits();
      List<DemandRange> ranges =
          IntStream.range(0, periods)
              .mapToObj(period -> DemandRange.of(forecast, period, wholeUnits))
              .toList();
      outlooks.add(
          new MarketOutlook(
              markets.get(i).position(), past.get(i), forecast, ranges, scores.get(i)));
    }
    return new ForecastReport(settings, periods, span, outlooks);
  }

  private List<Market> withHistory(Network network) {
    List<Market> known = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    for (Market market : network.markets()) {
      if (market.basis().history().before(network.settings().start()).known() > 0) {
        known.add(market);
      } else {
        unknown.add(market.position().toString());
      }
    }
    if (known.isEmpty()) {
      throw new BadInputException(
          "There is nothing to forecast from: the history table has no sales before the start, "
              + network.settings().start()
              + ".");
    }
    if (!unknown.isEmpty()) {
      spec.commandLine()
          .getErr()
          .println(
              "Warning: there is no history before the start for "
                  + TextLists.abbreviated(unknown)
                  + ".");
    }
    return known;
  }
}
