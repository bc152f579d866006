package io.replan.report.design;

import io.replan.core.network.KeywordEnum;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.CostCategory;
import io.replan.report.NumberFormats;
import io.replan.report.ReportBlock;
import io.replan.report.ReportChart;
import io.replan.report.ReportTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Report blocks that compare costs by category. */
final class CostReportBlocks {
  private CostReportBlocks() {}

  /** A column, or a bar, for each named case. Categories that are zero in all are left out. */
  static List<ReportBlock> of(Map<String, CostBreakdown> cases, String currency) {
    List<CostCategory> used =
        Stream.of(CostCategory.values())
            .filter(
                category -> cases.values().stream().anyMatch(costs -> costs.amount(category) != 0))
            .toList();
    int decimals =
        NumberFormats.decimalsFor(
            cases.values().stream().mapToDouble(CostBreakdown::total).max().orElse(0));
    List<List<String>> rows = new ArrayList<>();
    used.forEach(
        category ->
            rows.add(
                row(
                    label(category),
                    cases.values().stream()
                        .map(costs -> NumberFormats.number(costs.amount(category), decimals)))));
    rows.add(
        row(
            "Total",
            cases.values().stream().map(costs -> NumberFormats.number(costs.total(), decimals))));
    List<ReportChart.Series> bars =
        cases.entrySet().stream()
            .map(
                each ->
                    new ReportChart.Series(
                        each.getKey(), used.stream().map(each.getValue()::amount).toList()))
            .toList();
    return List.of(
        new ReportTable(1, row("", cases.keySet().stream()), rows),
        new ReportChart(
            ReportChart.Kind.BARS,
            currency + " a period",
            used.stream().map(CostReportBlocks::label).toList(),
            bars));
  }

  /** Such as {@code Inbound freight}. */
  static String label(KeywordEnum keyword) {
    String words = keyword.keyword().replace('-', ' ');
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** A sentence that gives the lower bound and the optimality gap. */
  static String proof(double cost, double bound) {
    return "None costs less than "
        + NumberFormats.amount(bound)
        + ", a gap of "
        + NumberFormats.number(cost > 0 ? 100 * (cost - bound) / cost : 0, 4)
        + "%.";
  }

  private static List<String> row(String label, Stream<String> cells) {
    return Stream.concat(Stream.of(label), cells).toList();
  }
}
