package io.replan.report.simulation;

import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.report.NumberFormats;
import io.replan.report.ReportChart;
import io.replan.report.ReportParagraph;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.simulator.experiment.PerformanceMeasure;
import io.replan.simulator.experiment.PolicyPerformance;
import io.replan.simulator.experiment.ReplicationResult;
import io.replan.simulator.experiment.ServiceLevelPredictor;
import io.replan.simulator.experiment.ServiceLevelRegression;
import io.replan.simulator.statistics.MeanEstimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sections of an experiment's report on service and stock measures, and on the regression of
 * service on item traits.
 */
final class MeasureReportSections {
  private static final int MAX_CHART_ITEMS = 30;

  private final Network network;
  private final List<PolicyPerformance> results;
  private final List<ItemId> sold;

  MeasureReportSections(Network network, List<PolicyPerformance> results) {
    this.network = network;
    this.results = results;
    sold = PerformanceMeasure.itemsSold(network);
  }

  ReportSection overall() {
    Map<PerformanceMeasure, List<String>> groups = new EnumMap<>(PerformanceMeasure.class);
    for (PerformanceMeasure measure : PerformanceMeasure.values()) {
      PolicyPerformance.anova(results, figure(measure, sold))
          .ifPresent(anova -> groups.put(measure, anova.groups()));
    }
    var table =
        ReportTable.of(List.of(PerformanceMeasure.values()))
            .label("All items", PerformanceMeasure::label);
    for (int i = 0; i < results.size(); i++) {
      int policy = i;
      table.figure(
          results.get(policy).name(),
          measure ->
              cell(results.get(policy), measure, sold)
                  + (groups.containsKey(measure) ? " " + groups.get(measure).get(policy) : ""));
    }
    return groups.isEmpty()
        ? ReportSection.of("Measures", table.build())
        : ReportSection.of(
            "Measures",
            table.build(),
            new ReportParagraph("Letters are Duncan's groups within a row; A holds the highest."));
  }

  ReportSection byItem() {
    record Subject(ItemId item, PolicyPerformance policy) {}
    var table =
        ReportTable.of(
                sold.stream()
                    .flatMap(item -> results.stream().map(each -> new Subject(item, each)))
                    .toList())
            .label("Item", subject -> subject.item().value())
            .label("Policy", subject -> subject.policy().name());
    for (PerformanceMeasure measure : PerformanceMeasure.values()) {
      table.figure(
          measure.label(), subject -> cell(subject.policy(), measure, List.of(subject.item())));
    }
    List<ItemId> worst =
        sold.stream()
            .sorted(
                Comparator.comparingDouble(
                    item -> results.stream().mapToDouble(each -> served(each, item)).sum()))
            .limit(MAX_CHART_ITEMS)
            .toList();
    ReportChart chart =
        new ReportChart(
            ReportChart.Kind.BARS,
            "Demand not served, %, for the items that miss most",
            worst.stream().map(ItemId::value).toList(),
            results.stream()
                .map(
                    each ->
                        new ReportChart.Series(
                            each.name(),
                            worst.stream().map(item -> 100 * (1 - served(each, item))).toList()))
                .toList());
    return ReportSection.of("By item", table.build(), chart);
  }

  /** The regression section. It is empty if no regression could be fitted. */
  ReportSection drivers() {
    record Fitted(String policy, ServiceLevelRegression drivers) {}
    String heading = "What drives an item's service";
    List<Fitted> fits =
        results.stream()
            .flatMap(
                each ->
                    ServiceLevelRegression.of(each, network)
                        .map(drivers -> new Fitted(each.name(), drivers))
                        .stream())
            .toList();
    if (fits.isEmpty()) {
      return ReportSection.of(heading);
    }
    var table = ReportTable.of(fits).label("Policy", Fitted::policy);
    for (ServiceLevelPredictor trait : fits.get(0).drivers().slopes().keySet()) {
      table.figure(trait.label(), fit -> slope(fit.drivers().slopes().get(trait)));
    }
    table.figure("R²", fit -> NumberFormats.number(fit.drivers().rSquared(), 2));
    return ReportSection.of(
        heading,
        new ReportParagraph(
            "Percentage points of an item's share served, for one more unit of each trait. The fit describes these %s; with few items, R² is high by construction."
                .formatted(NumberFormats.count(sold.size(), "item"))),
        table.build());
  }

  private double served(PolicyPerformance performance, ItemId item) {
    return performance.mean(figure(PerformanceMeasure.SERVICE_LEVEL, List.of(item)));
  }

  private String cell(
      PolicyPerformance performance, PerformanceMeasure measure, List<ItemId> items) {
    double mean = performance.mean(figure(measure, items));
    return measure.share() ? NumberFormats.percent(mean) : NumberFormats.number(mean, 1);
  }

  private ToDoubleFunction<ReplicationResult> figure(
      PerformanceMeasure measure, List<ItemId> items) {
    return trial -> measure.of(items, trial.run().outcome(), network);
  }

  private static String slope(@Nullable MeanEstimate slope) {
    if (slope == null) {
      return "-";
    }
    return points(slope.mean())
        + (Double.isNaN(slope.margin()) ? "" : " ± " + points(slope.margin()));
  }

  private static String points(double share) {
    return BigDecimal.valueOf(100 * share).round(new MathContext(3)).toPlainString();
  }
}
