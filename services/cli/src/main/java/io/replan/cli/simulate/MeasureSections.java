package io.replan.cli.simulate;

import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.report.Chart;
import io.replan.report.Figures;
import io.replan.report.Grid;
import io.replan.report.Paragraph;
import io.replan.report.Section;
import io.replan.simulator.experiment.Measure;
import io.replan.simulator.experiment.Performance;
import io.replan.simulator.experiment.ServiceDrivers;
import io.replan.simulator.experiment.Trait;
import io.replan.simulator.experiment.Trial;
import io.replan.simulator.statistics.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The parts of a report that show Xu's measures, and what drives an item's service. */
final class MeasureSections {
  private static final int MAX_CHART_ITEMS = 30;

  private final Network network;
  private final List<Performance> results;
  private final List<ItemId> sold;

  MeasureSections(Network network, List<Performance> results) {
    this.network = network;
    this.results = results;
    sold = Measure.itemsSold(network);
  }

  Section overall() {
    Map<Measure, List<String>> groups = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      Performance.anova(results, figure(measure, sold))
          .ifPresent(anova -> groups.put(measure, anova.groups()));
    }
    var grid = Grid.of(List.of(Measure.values())).label("All items", Measure::label);
    for (int i = 0; i < results.size(); i++) {
      int policy = i;
      grid.figure(
          results.get(policy).name(),
          measure ->
              cell(results.get(policy), measure, sold)
                  + (groups.containsKey(measure) ? " " + groups.get(measure).get(policy) : ""));
    }
    return groups.isEmpty()
        ? Section.of("Measures", grid.build())
        : Section.of(
            "Measures",
            grid.build(),
            new Paragraph("Letters are Duncan's groups within a row; A holds the highest."));
  }

  Section byItem() {
    record Subject(ItemId item, Performance policy) {}
    var grid =
        Grid.of(
                sold.stream()
                    .flatMap(item -> results.stream().map(each -> new Subject(item, each)))
                    .toList())
            .label("Item", subject -> subject.item().value())
            .label("Policy", subject -> subject.policy().name());
    for (Measure measure : Measure.values()) {
      grid.figure(
          measure.label(), subject -> cell(subject.policy(), measure, List.of(subject.item())));
    }
    List<ItemId> worst =
        sold.stream()
            .sorted(
                Comparator.comparingDouble(
                    item -> results.stream().mapToDouble(each -> served(each, item)).sum()))
            .limit(MAX_CHART_ITEMS)
            .toList();
    Chart chart =
        new Chart(
            Chart.Kind.BARS,
            "Demand not served, %, for the items that miss most",
            worst.stream().map(ItemId::value).toList(),
            results.stream()
                .map(
                    each ->
                        new Chart.Series(
                            each.name(),
                            worst.stream().map(item -> 100 * (1 - served(each, item))).toList()))
                .toList());
    return Section.of("By item", grid.build(), chart);
  }

  /** Has no blocks where no policy's service levels can be explained. */
  Section drivers() {
    record Fitted(String policy, ServiceDrivers drivers) {}
    String heading = "What drives an item's service";
    List<Fitted> fits =
        results.stream()
            .flatMap(
                each ->
                    ServiceDrivers.of(each, network)
                        .map(drivers -> new Fitted(each.name(), drivers))
                        .stream())
            .toList();
    if (fits.isEmpty()) {
      return Section.of(heading);
    }
    var grid = Grid.of(fits).label("Policy", Fitted::policy);
    for (Trait trait : fits.get(0).drivers().slopes().keySet()) {
      grid.figure(trait.label(), fit -> slope(fit.drivers().slopes().get(trait)));
    }
    grid.figure("R²", fit -> Figures.number(fit.drivers().rSquared(), 2));
    return Section.of(
        heading,
        new Paragraph(
            "Percentage points of an item's share served, for one more unit of each trait. The fit describes these %s; with few items, R² is high by construction."
                .formatted(Figures.count(sold.size(), "item"))),
        grid.build());
  }

  private double served(Performance performance, ItemId item) {
    return performance.mean(figure(Measure.SERVICE_LEVEL, List.of(item)));
  }

  private String cell(Performance performance, Measure measure, List<ItemId> items) {
    double mean = performance.mean(figure(measure, items));
    return measure.share() ? Figures.percent(mean) : Figures.number(mean, 1);
  }

  private ToDoubleFunction<Trial> figure(Measure measure, List<ItemId> items) {
    return trial -> measure.of(items, trial.run().outcome(), network);
  }

  private static String slope(@Nullable Estimate slope) {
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
