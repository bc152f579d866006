package io.replan.cli.design;

import io.replan.core.network.Keyword;
import io.replan.core.network.Network;
import io.replan.core.plan.Statement;
import io.replan.design.scenarios.Results;
import io.replan.design.scenarios.SideBySide;
import io.replan.design.scenarios.Span;
import io.replan.design.scenarios.Tally;
import io.replan.report.Block;
import io.replan.report.Chart;
import io.replan.report.Figures;
import io.replan.report.Grid;
import io.replan.report.Report;
import io.replan.report.Section;
import io.replan.simulator.statistics.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Scenarios side by side, for people to read. The first of the results is the network itself. */
record CompareReport(SideBySide study, List<Results> results) {
  Report report() {
    Span span = study.span();
    Network network = base().variant().network();
    String summary =
        ("Each scenario is planned for %s of demand, with the draw known in advance. Figures are means in %s over %s,"
                + " after %s of warm-up and before %s of wind-down. A margin (±) is that of a 95%% confidence interval.")
            .formatted(
                Figures.count(study.draws(), "draw"),
                network.settings().currency(),
                Figures.count(span.counted(), "period"),
                span.warmUp(),
                span.windDown());
    return new Report(
        "Scenarios of " + network.name(),
        summary,
        List.of(
            Section.of("Cost and service", totals(), dots()),
            Section.of("Against " + network.name() + ", draw by draw", differences()),
            Section.of("Cost per unit served, by category", categories(true), stacks())));
  }

  List<Section> details() {
    List<Block> maps = new ArrayList<>();
    results.forEach(
        each ->
            maps.add(FlowViews.map(each.variant().name(), each.variant().network(), each.flows())));
    return List.of(
        Section.of("Cost by category", categories(false)),
        new Section("Flows in the counted periods", maps));
  }

  /** Every category of cost, by its keyword. */
  static Map<Keyword, ToDoubleFunction<Tally>> costs() {
    Map<Keyword, ToDoubleFunction<Tally>> costs = new LinkedHashMap<>();
    Stream.of(Statement.Line.values())
        .filter(Statement.Line::cost)
        .forEach(line -> costs.put(line, tally -> tally.statement().amount(line)));
    costs.put(() -> "STOCK_USED", Tally::stockUsed);
    return costs;
  }

  private Grid totals() {
    return named(results)
        .figure("Cost", each -> interval(each.of(Tally::cost)))
        .figure("Per unit", each -> interval(each.of(Tally::costPerUnit)))
        .figure("Lowest", each -> Figures.amount(each.min(Tally::costPerUnit)))
        .figure("Highest", each -> Figures.amount(each.max(Tally::costPerUnit)))
        .figure("Fill rate", each -> Figures.percent(each.of(Tally::fillRate).mean()))
        .figure("Solver gap", each -> Figures.percent(each.max(Tally::gap)))
        .build();
  }

  private Grid differences() {
    Grid.Columns<Results> columns =
        named(results.subList(1, results.size()))
            .figure("Cost", each -> interval(each.differenceFrom(base(), Tally::cost)))
            .figure(
                "Share",
                each ->
                    Figures.percent(
                        each.differenceFrom(base(), Tally::cost).mean() / base().of(Tally::cost).mean()))
            .figure("Per unit", each -> interval(each.differenceFrom(base(), Tally::costPerUnit)));
    return arises(tally -> tally.statement().amount(Statement.Line.REVENUE))
        ? columns.figure("Profit", each -> interval(each.differenceFrom(base(), Tally::profit))).build()
        : columns.build();
  }

  private Grid categories(boolean perUnit) {
    Grid.Columns<Results> columns = named(results);
    costs()
        .forEach(
            (category, cost) -> {
              if (arises(cost)) {
                columns.figure(
                    CostViews.label(category),
                    each ->
                        perUnit
                            ? Figures.number(perUnit(each, cost), 2)
                            : Figures.amount(each.of(cost).mean()));
              }
            });
    return columns.build();
  }

  private Chart dots() {
    List<Estimate> costs = results.stream().map(each -> each.of(Tally::costPerUnit)).toList();
    return new Chart(
        Chart.Kind.DOTS,
        "Cost per unit served",
        names(),
        List.of(
            new Chart.Series(
                "Cost per unit",
                costs.stream().map(Estimate::mean).toList(),
                costs.stream().map(Estimate::margin).toList())));
  }

  private Chart stacks() {
    return new Chart(
        Chart.Kind.STACKS,
        "Cost per unit served; a click in the legend hides a category",
        names(),
        costs().entrySet().stream()
            .filter(cost -> arises(cost.getValue()))
            .map(
                cost ->
                    new Chart.Series(
                        CostViews.label(cost.getKey()),
                        results.stream().map(each -> perUnit(each, cost.getValue())).toList()))
            .toList());
  }

  private static double perUnit(Results results, ToDoubleFunction<Tally> cost) {
    return results.of(tally -> cost.applyAsDouble(tally) / tally.served()).mean();
  }

  private boolean arises(ToDoubleFunction<Tally> amount) {
    return results.stream().anyMatch(each -> Math.abs(each.of(amount).mean()) > 1e-6);
  }

  private List<String> names() {
    return results.stream().map(each -> each.variant().name()).toList();
  }

  private Results base() {
    return results.get(0);
  }

  private static Grid.Columns<Results> named(List<Results> rows) {
    return Grid.of(rows).label("Scenario", each -> each.variant().name());
  }

  private static String interval(Estimate estimate) {
    int decimals = Figures.decimalsFor(estimate.mean());
    return Figures.number(estimate.mean(), decimals)
        + (Double.isNaN(estimate.margin())
            ? ""
            : " ± " + Figures.number(estimate.margin(), decimals));
  }
}
