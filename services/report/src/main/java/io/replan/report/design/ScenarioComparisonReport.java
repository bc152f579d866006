package io.replan.report.design;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Network;
import io.replan.core.plan.Statement;
import io.replan.design.scenarios.EvaluationWindow;
import io.replan.design.scenarios.ScenarioComparison;
import io.replan.design.scenarios.ScenarioResults;
import io.replan.design.scenarios.ScenarioRunResult;
import io.replan.report.NumberFormats;
import io.replan.report.Report;
import io.replan.report.ReportBlock;
import io.replan.report.ReportChart;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.report.Reportable;
import io.replan.simulator.statistics.MeanEstimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The text and HTML report of a scenario comparison. The first result is the baseline. */
public record ScenarioComparisonReport(ScenarioComparison study, List<ScenarioResults> results)
    implements Reportable {
  @Override
  public JsonNode json() {
    return ScenarioComparisonJson.of(study, results);
  }

  @Override
  public Report brief() {
    EvaluationWindow window = study.window();
    Network network = base().scenario().network();
    String summary =
        ("Each scenario is planned for %s of demand, with the draw known in advance. Figures are means in %s over %s,"
                + " after %s of warm-up and before %s of wind-down. A margin (±) is that of a 95%% confidence interval.")
            .formatted(
                NumberFormats.count(study.draws(), "draw"),
                network.settings().currency(),
                NumberFormats.count(window.counted(), "period"),
                window.warmUp(),
                window.windDown());
    return new Report(
        "Scenarios of " + network.name(),
        summary,
        List.of(
            ReportSection.of("Cost and service", totals(), dots()),
            ReportSection.of("Against " + network.name() + ", draw by draw", differences()),
            ReportSection.of("Cost per unit served, by category", categories(true), stacks())));
  }

  @Override
  public Report full() {
    List<ReportBlock> maps = new ArrayList<>();
    results.forEach(
        each ->
            maps.add(
                FlowReportBlocks.map(
                    each.scenario().name(), each.scenario().network(), each.flows())));
    return brief()
        .with(
            ReportSection.of("Cost by category", categories(false)),
            new ReportSection("Flows in the counted periods", maps));
  }

  /** Every category of cost, by its keyword. */
  static Map<KeywordEnum, ToDoubleFunction<ScenarioRunResult>> costs() {
    Map<KeywordEnum, ToDoubleFunction<ScenarioRunResult>> costs = new LinkedHashMap<>();
    Stream.of(Statement.Line.values())
        .filter(Statement.Line::cost)
        .forEach(line -> costs.put(line, run -> run.statement().amount(line)));
    costs.put(() -> "STOCK_USED", ScenarioRunResult::stockUsed);
    return costs;
  }

  private ReportTable totals() {
    return named(results)
        .figure("Cost", each -> interval(each.of(ScenarioRunResult::cost)))
        .figure("Per unit", each -> interval(each.of(ScenarioRunResult::costPerUnit)))
        .amount("Lowest", each -> each.min(ScenarioRunResult::costPerUnit))
        .amount("Highest", each -> each.max(ScenarioRunResult::costPerUnit))
        .figure(
            "Fill rate", each -> NumberFormats.percent(each.of(ScenarioRunResult::fillRate).mean()))
        .figure("Solver gap", each -> NumberFormats.percent(each.max(ScenarioRunResult::gap)))
        .build();
  }

  private ReportTable differences() {
    ReportTable.Columns<ScenarioResults> columns =
        named(results.subList(1, results.size()))
            .figure("Cost", each -> interval(each.differenceFrom(base(), ScenarioRunResult::cost)))
            .figure(
                "Share",
                each ->
                    NumberFormats.percent(
                        each.differenceFrom(base(), ScenarioRunResult::cost).mean()
                            / base().of(ScenarioRunResult::cost).mean()))
            .figure(
                "Per unit",
                each -> interval(each.differenceFrom(base(), ScenarioRunResult::costPerUnit)));
    return arises(run -> run.statement().amount(Statement.Line.REVENUE))
        ? columns
            .figure(
                "Profit", each -> interval(each.differenceFrom(base(), ScenarioRunResult::profit)))
            .build()
        : columns.build();
  }

  private ReportTable categories(boolean perUnit) {
    ReportTable.Columns<ScenarioResults> columns = named(results);
    costs()
        .forEach(
            (category, cost) -> {
              if (arises(cost)) {
                columns.figure(
                    CostReportBlocks.label(category),
                    each ->
                        perUnit
                            ? NumberFormats.number(perUnit(each, cost), 2)
                            : NumberFormats.amount(each.of(cost).mean()));
              }
            });
    return columns.build();
  }

  private ReportChart dots() {
    List<MeanEstimate> costs =
        results.stream().map(each -> each.of(ScenarioRunResult::costPerUnit)).toList();
    return new ReportChart(
        ReportChart.Kind.DOTS,
        "Cost per unit served",
        names(),
        List.of(ReportChart.Series.of("Cost per unit", costs)));
  }

  private ReportChart stacks() {
    return new ReportChart(
        ReportChart.Kind.STACKS,
        "Cost per unit served; a click in the legend hides a category",
        names(),
        costs().entrySet().stream()
            .filter(cost -> arises(cost.getValue()))
            .map(
                cost ->
                    new ReportChart.Series(
                        CostReportBlocks.label(cost.getKey()),
                        results.stream().map(each -> perUnit(each, cost.getValue())).toList()))
            .toList());
  }

  private static double perUnit(ScenarioResults results, ToDoubleFunction<ScenarioRunResult> cost) {
    return results.of(run -> cost.applyAsDouble(run) / run.served()).mean();
  }

  private boolean arises(ToDoubleFunction<ScenarioRunResult> amount) {
    return results.stream().anyMatch(each -> Math.abs(each.of(amount).mean()) > 1e-6);
  }

  private List<String> names() {
    return results.stream().map(each -> each.scenario().name()).toList();
  }

  private ScenarioResults base() {
    return results.get(0);
  }

  private static ReportTable.Columns<ScenarioResults> named(List<ScenarioResults> rows) {
    return ReportTable.of(rows).label("Scenario", each -> each.scenario().name());
  }

  private static String interval(MeanEstimate estimate) {
    return NumberFormats.interval(estimate, NumberFormats.decimalsFor(estimate.mean()));
  }
}
