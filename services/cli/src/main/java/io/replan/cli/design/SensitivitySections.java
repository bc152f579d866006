package io.replan.cli.design;

import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.Words;
import io.replan.design.steady.Need;
import io.replan.design.warehouses.Answer;
import io.replan.design.warehouses.Expansion;
import io.replan.design.warehouses.Sensitivity;
import io.replan.design.warehouses.SiteChoice;
import io.replan.report.Block;
import io.replan.report.Chart;
import io.replan.report.Figures;
import io.replan.report.Grid;
import io.replan.report.Paragraph;
import io.replan.report.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of the warehouse report on what would change its answer. */
record SensitivitySections(SiteChoice choice, Answer.Selection best, Sensitivity changes) {
  private static final int MAX_NAMED = 5;

  List<Section> all() {
    return choice.candidates().isEmpty()
        ? List.of(lifted(), sweep())
        : List.of(byCount(), lifted(), ranges(), sweep());
  }

  private Section byCount() {
    List<Sensitivity.Case> cases =
        changes.byCount().stream()
            .filter(each -> each.result() instanceof Answer.Selection)
            .toList();
    Function<Sensitivity.Case, String> count = each -> String.valueOf(each.assumptions().count());
    List<Block> blocks = new ArrayList<>();
    blocks.add(outcomes(Grid.of(cases).label("Sites", count)));
    for (Answer.None reason : Answer.None.values()) {
      List<String> counts =
          changes.byCount().stream().filter(each -> each.result() == reason).map(count).toList();
      if (!counts.isEmpty()) {
        blocks.add(
            new Paragraph(
                CostViews.label(reason) + " with this many sites: " + Need.naming(counts) + "."));
      }
    }
    blocks.add(
        new Chart(
            Chart.Kind.LINES,
            "Cost a period, by number of sites",
            cases.stream().map(count).toList(),
            List.of(
                new Chart.Series(
                    "Cost", cases.stream().map(each -> cost(each.result())).toList()))));
    return new Section("The best network for each number of sites", blocks);
  }

  private Section lifted() {
    String heading = "If hubs and warehouses had no limits";
    if (!(changes.lifted() instanceof Answer.Selection lifted)) {
      return Section.of(heading, new Paragraph("The time ran out."));
    }
    return Section.of(
        heading,
        new Paragraph(
            "The network would cost %s a period, which is %s less, before the cost of building. Sites: %s. Storage to build is 1.25 times the mean stock."
                .formatted(
                    Figures.amount(lifted.cost()),
                    Figures.amount(best.cost() - lifted.cost()),
                    difference(lifted))),
        Grid.of(Expansion.in(lifted, choice))
            .label("Site", need -> need.site().id().value())
            .label("Decision", need -> need.needed() ? "expand" : "keep")
            .figure("Units out", need -> Figures.amount(need.throughput()))
            .figure("Throughput now", need -> Figures.amount(need.site().throughput()))
            .figure("Storage to build", need -> Figures.amount(need.storage()))
            .figure("Storage now", need -> Figures.amount(need.site().storage()))
            .build());
  }

  private Section ranges() {
    return Section.of(
        "How far costs can move before other sites are chosen",
        new Paragraph(
            "Freight rates, all together: %s; %s."
                .formatted(
                    freight("down", changes.freightFloor(), 0),
                    freight("up", changes.freightCeiling(), Sensitivity.MAX_FREIGHT_FACTOR))),
        Grid.of(choice.candidates())
            .label("Site", site -> site.id().value())
            .label("With all else the same, it", this::fixedCostRange)
            .figure("Fixed cost now", site -> Figures.amount(SiteChoice.fixedCost(site)))
            .build());
  }

  private static String freight(String way, double factor, double farthest) {
    if (Double.isNaN(factor)) {
      return "how far " + way + " is not known, since the time ran out";
    }
    return Double.isFinite(factor)
        ? way + " to " + Figures.percent(factor) + " of today's"
        : "no change " + way + " to " + Words.percent(farthest) + " of today's";
  }

  private String fixedCostRange(Site site) {
    double threshold = changes.fixedCosts().getOrDefault(site.id(), Double.NaN);
    if (Double.isNaN(threshold)) {
      return "was not settled in time";
    }
    if (best.open().contains(site.id())) {
      return Double.isFinite(threshold)
          ? "closes above " + Figures.amount(threshold)
          : "is needed at any cost";
    }
    return Double.isFinite(threshold)
        ? "opens below " + Figures.amount(threshold)
        : "saves nothing even if free";
  }

  private Section sweep() {
    return Section.of(
        "At other demand and inventory turns",
        outcomes(
            Grid.of(changes.sweep())
                .label("Demand", each -> Words.percent(each.assumptions().demand()))
                .label("Turns", each -> Words.percent(each.assumptions().turns()))));
  }

  private Grid outcomes(Grid.Columns<Sensitivity.Case> columns) {
    return columns
        .label("Against the best network", each -> difference(each.result()))
        .figure("Cost", each -> Figures.amount(cost(each.result())))
        .figure("Change", each -> Figures.percent(cost(each.result()) / best.cost() - 1))
        .build();
  }

  private String difference(Answer answer) {
    if (!(answer instanceof Answer.Selection other)) {
      return CostViews.label((Answer.None) answer).toLowerCase(Locale.ROOT);
    }
    String moves =
        Stream.of(
                moves("open", other.open(), best.open()), moves("close", best.open(), other.open()))
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; "));
    return (moves.isEmpty() ? "the same" : moves) + (other.proven() ? "" : " (not proven)");
  }

  private static Optional<String> moves(String verb, List<SiteId> these, List<SiteId> without) {
    List<SiteId> sites = these.stream().filter(site -> !without.contains(site)).toList();
    return sites.isEmpty()
        ? Optional.empty()
        : Optional.of(verb + " " + Need.naming(sites, MAX_NAMED));
  }

  private static double cost(Answer answer) {
    return answer instanceof Answer.Selection selection ? selection.cost() : Double.NaN;
  }
}
