package io.replan.report.forecast;

import static io.replan.report.NumberFormats.count;
import static io.replan.report.NumberFormats.percent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.network.Settings;
import io.replan.forecast.DemandRange;
import io.replan.forecast.DemandSeries;
import io.replan.forecast.ForecastAccuracy;
import io.replan.report.Report;
import io.replan.report.ReportBlock;
import io.replan.report.ReportChart;
import io.replan.report.ReportParagraph;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.report.Reportable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Forecasts from history, and their accuracy against a naive forecast.
 *
 * @param spanDays the length of the past spans that were scored
 */
public record ForecastReport(
    Settings settings, int periods, int spanDays, List<MarketOutlook> markets)
    implements Reportable {
  private static final int MAX_BRIEF_MARKETS = 20;
  private static final int MAX_CHARTS = 12;
  private static final int MAX_CHART_BUCKETS = 60;

  public LocalDate startOf(int period) {
    return settings.start().plusDays((long) period * settings.periodDays());
  }

  @Override
  public Report brief() {
    return report(MAX_BRIEF_MARKETS);
  }

  @Override
  public Report full() {
    List<ReportBlock> charts = largest(MAX_CHARTS).stream().<ReportBlock>map(this::chart).toList();
    return report(markets.size()).with(new ReportSection("The largest markets", charts));
  }

  @Override
  public JsonNode json() {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("network", settings.name()).put("periodDays", settings.periodDays());
    root.put("rangeProbability", DemandRange.COVERAGE).put("scoredDays", spanDays);
    describe(overall(), root.putObject("accuracy"));
    ArrayNode list = root.putArray("markets");
    for (MarketOutlook each : markets) {
      ObjectNode market = list.addObject();
      market.put("site", each.market().site().value()).put("item", each.market().item().value());
      market.put("level", each.forecast().level()).put("sd", each.forecast().sd());
      market.put("levelError", each.forecast().levelError());
      market.put("observations", each.forecast().observations());
      describe(each.accuracy(), market.putObject("accuracy"));
      ArrayNode forecasts = market.putArray("forecasts");
      for (int period = 0; period < periods; period++) {
        DemandRange range = each.ranges().get(period);
        forecasts
            .addObject()
            .put("date", startOf(period).toString())
            .put("quantity", range.mean())
            .put("low", range.low())
            .put("high", range.high());
      }
    }
    return root;
  }

  private static void describe(ForecastAccuracy accuracy, ObjectNode node) {
    node.put("forecasts", accuracy.forecasts());
    putShare(node, "error", accuracy.error());
    putShare(node, "bias", accuracy.bias());
    putShare(node, "naiveError", accuracy.naiveError());
    putShare(node, "naiveBias", accuracy.naiveBias());
    putShare(node, "coverage", accuracy.coverage());
  }

  private static void putShare(ObjectNode node, String name, double share) {
    if (Double.isFinite(share)) {
      node.put(name, share);
    } else {
      node.putNull(name);
    }
  }

  private ForecastAccuracy overall() {
    return markets.stream()
        .map(MarketOutlook::accuracy)
        .reduce(ForecastAccuracy.NONE, ForecastAccuracy::plus);
  }

  private List<MarketOutlook> largest(int limit) {
    return markets.stream()
        .sorted(Comparator.comparingDouble(MarketOutlook::total).reversed())
        .limit(limit)
        .toList();
  }

  private Report report(int maxMarkets) {
    List<ReportBlock> blocks = new ArrayList<>();
    blocks.add(
        ReportTable.of(largest(maxMarkets))
            .label("Site", each -> each.market().site().value())
            .label("Item", each -> each.market().item().value())
            .amount("First period", each -> each.ranges().get(0).mean())
            .amount("Low", each -> each.ranges().get(0).low())
            .amount("High", each -> each.ranges().get(0).high())
            .amount("All periods", MarketOutlook::total)
            .figure("Error", each -> percent(each.accuracy().error()))
            .figure("Naive error", each -> percent(each.accuracy().naiveError()))
            .figure("Bias", each -> percent(each.accuracy().bias()))
            .build());
    if (markets.size() > maxMarkets) {
      blocks.add(
          new ReportParagraph(
              "These are the largest " + maxMarkets + ". --out, --report and --json have all."));
    }
    return new Report(
        "Forecast for " + settings.name(),
        count(markets.size(), "market")
            + ", for "
            + count(periods, "period")
            + " of "
            + count(settings.periodDays(), "day")
            + " from "
            + settings.start()
            + ". Demand is between low and high with a probability of "
            + percent(DemandRange.COVERAGE)
            + ".",
        List.of(accuracy(), new ReportSection("Markets", blocks)));
  }

  private ReportSection accuracy() {
    ForecastAccuracy all = overall();
    if (all.forecasts() == 0) {
      return ReportSection.of(
          "Accuracy", new ReportParagraph("The history is too short to score a forecast."));
    }
    return ReportSection.of(
        "Accuracy",
        new ReportParagraph(
            "From "
                + count(all.forecasts(), "past forecast")
                + " of the next "
                + count(spanDays, "day")
                + ", each made with only the history before it. The naive forecast repeats the last known span. Error and bias are shares of actual demand."),
        new ReportTable(
            1,
            List.of("Forecast", "Error", "Bias", "In range"),
            List.of(
                List.of(
                    "Replan", percent(all.error()), percent(all.bias()), percent(all.coverage())),
                List.of("Naive", percent(all.naiveError()), percent(all.naiveBias()), "-"))));
  }

  private ReportChart chart(MarketOutlook outlook) {
    DemandSeries history = outlook.history();
    List<String> dates = new ArrayList<>();
    List<Double> sold = new ArrayList<>();
    for (int t = Math.max(0, history.size() - MAX_CHART_BUCKETS); t < history.size(); t++) {
      dates.add(history.startOf(t).toString());
      sold.add(history.value(t) * settings.periodDays() / history.bucketDays());
    }
    int past = dates.size();
    IntStream.range(0, periods).forEach(period -> dates.add(startOf(period).toString()));
    sold.addAll(Collections.nCopies(periods, Double.NaN));
    return new ReportChart(
        ReportChart.Kind.LINES,
        outlook.market() + ", units per period",
        dates,
        List.of(
            new ReportChart.Series("History", sold),
            future("Forecast", past, outlook, DemandRange::mean),
            future("Low", past, outlook, DemandRange::low),
            future("High", past, outlook, DemandRange::high)));
  }

  private static ReportChart.Series future(
      String name, int past, MarketOutlook outlook, ToDoubleFunction<DemandRange> value) {
    List<Double> values = new ArrayList<>(Collections.nCopies(past, Double.NaN));
    outlook.ranges().forEach(range -> values.add(value.applyAsDouble(range)));
    return new ReportChart.Series(name, values);
  }
}
