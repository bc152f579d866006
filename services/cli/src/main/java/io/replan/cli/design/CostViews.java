package io.replan.cli.design;

import io.replan.core.network.Keyword;
import io.replan.design.steady.Category;
import io.replan.design.steady.Costs;
import io.replan.report.Block;
import io.replan.report.Chart;
import io.replan.report.Figures;
import io.replan.report.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Costs by category, side by side. */
final class CostViews {
  private CostViews() {}

  /** A column, or a bar, for each named case. Categories that are zero in all are left out. */
  static List<Block> of(Map<String, Costs> cases, String currency) {
    List<Category> used =
        Stream.of(Category.values())
            .filter(
                category -> cases.values().stream().anyMatch(costs -> costs.amount(category) != 0))
            .toList();
    int decimals =
        Figures.decimalsFor(cases.values().stream().mapToDouble(Costs::total).max().orElse(0));
    List<List<String>> rows = new ArrayList<>();
    used.forEach(
        category ->
            rows.add(
                row(
                    label(category),
                    cases.values().stream()
                        .map(costs -> Figures.number(costs.amount(category), decimals)))));
    rows.add(
        row(
            "Total",
            cases.values().stream().map(costs -> Figures.number(costs.total(), decimals))));
    List<Chart.Series> bars =
        cases.entrySet().stream()
            .map(
                each ->
                    new Chart.Series(
                        each.getKey(), used.stream().map(each.getValue()::amount).toList()))
            .toList();
    return List.of(
        new Grid(1, row("", cases.keySet().stream()), rows),
        new Chart(
            Chart.Kind.BARS,
            currency + " a period",
            used.stream().map(CostViews::label).toList(),
            bars));
  }

  /** Such as {@code Inbound freight}. */
  static String label(Keyword keyword) {
    String words = keyword.keyword().replace('-', ' ');
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** What is known of how close a cost is to the least. */
  static String proof(double cost, double bound) {
    return "None costs less than "
        + Figures.amount(bound)
        + ", a gap of "
        + Figures.number(cost > 0 ? 100 * (cost - bound) / cost : 0, 4)
        + "%.";
  }

  private static List<String> row(String label, Stream<String> cells) {
    return Stream.concat(Stream.of(label), cells).toList();
  }
}
