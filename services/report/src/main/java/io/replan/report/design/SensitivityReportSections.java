package io.replan.report.design;

import io.replan.core.network.MessageFormats;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.warehouses.SiteExpansion;
import io.replan.design.warehouses.SiteSelectionResult;
import io.replan.design.warehouses.SiteSelectionStudy;
import io.replan.design.warehouses.SiteSensitivity;
import io.replan.report.NumberFormats;
import io.replan.report.ReportBlock;
import io.replan.report.ReportChart;
import io.replan.report.ReportParagraph;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.tables.validation.TextLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sensitivity analysis in the warehouse report. */
record SensitivityReportSections(
    SiteSelectionStudy study, SiteSelectionResult.Selection best, SiteSensitivity sensitivity) {
  private static final int MAX_NAMED = 5;

  List<ReportSection> all() {
    return study.candidates().isEmpty()
        ? List.of(lifted(), sweep())
        : List.of(byCount(), lifted(), ranges(), sweep());
  }

  private ReportSection byCount() {
    List<SiteSensitivity.Case> cases =
        sensitivity.byCount().stream()
            .filter(each -> each.result() instanceof SiteSelectionResult.Selection)
            .toList();
    Function<SiteSensitivity.Case, String> count =
        each -> String.valueOf(each.assumptions().count());
    List<ReportBlock> blocks = new ArrayList<>();
    blocks.add(outcomes(ReportTable.of(cases).label("Sites", count)));
    for (SiteSelectionResult.NoSelection reason : SiteSelectionResult.NoSelection.values()) {
      List<String> counts =
          sensitivity.byCount().stream()
              .filter(each -> each.result() == reason)
              .map(count)
              .toList();
      if (!counts.isEmpty()) {
        blocks.add(
            new ReportParagraph(
                CostReportBlocks.label(reason)
                    + " with this many sites: "
                    + TextLists.abbreviated(counts)
                    + "."));
      }
    }
    blocks.add(
        new ReportChart(
            ReportChart.Kind.LINES,
            "Cost a period, by number of sites",
            cases.stream().map(count).toList(),
            List.of(
                new ReportChart.Series(
                    "Cost", cases.stream().map(each -> cost(each.result())).toList()))));
    return new ReportSection("The best network for each number of sites", blocks);
  }

  private ReportSection lifted() {
    String heading = "If hubs and warehouses had no limits";
    if (!(sensitivity.lifted() instanceof SiteSelectionResult.Selection lifted)) {
      return ReportSection.of(heading, new ReportParagraph("The time ran out."));
    }
    return ReportSection.of(
        heading,
        new ReportParagraph(
            "The network would cost %s a period, which is %s less, before the cost of building. Sites: %s. Storage to build is 1.25 times the mean stock."
                .formatted(
                    NumberFormats.amount(lifted.cost()),
                    NumberFormats.amount(best.cost() - lifted.cost()),
                    difference(lifted))),
        ReportTable.of(SiteExpansion.in(lifted, study))
            .label("Site", expansion -> expansion.site().id().value())
            .label("Decision", expansion -> expansion.needed() ? "expand" : "keep")
            .amount("Units out", SiteExpansion::throughput)
            .amount("Throughput now", expansion -> expansion.site().throughput())
            .amount("Storage to build", SiteExpansion::storage)
            .amount("Storage now", expansion -> expansion.site().storage())
            .build());
  }

  private ReportSection ranges() {
    return ReportSection.of(
        "How far costs can move before other sites are chosen",
        new ReportParagraph(
            "Freight rates, all together: %s; %s."
                .formatted(
                    freight("down", sensitivity.freightFloor(), 0),
                    freight(
                        "up", sensitivity.freightCeiling(), SiteSensitivity.MAX_FREIGHT_FACTOR))),
        ReportTable.of(study.candidates())
            .label("Site", site -> site.id().value())
            .label("With all else the same, it", this::fixedCostRange)
            .amount("Fixed cost now", SiteSelectionStudy::fixedCost)
            .build());
  }

  private static String freight(String way, double factor, double farthest) {
    if (Double.isNaN(factor)) {
      return "how far " + way + " is not known, since the time ran out";
    }
    return Double.isFinite(factor)
        ? way + " to " + NumberFormats.percent(factor) + " of today's"
        : "no change " + way + " to " + MessageFormats.percent(farthest) + " of today's";
  }

  private String fixedCostRange(Site site) {
    double threshold = sensitivity.fixedCosts().getOrDefault(site.id(), Double.NaN);
    if (Double.isNaN(threshold)) {
      return "was not settled in time";
    }
    if (best.open().contains(site.id())) {
      return Double.isFinite(threshold)
          ? "closes above " + NumberFormats.amount(threshold)
          : "is needed at any cost";
    }
    return Double.isFinite(threshold)
        ? "opens below " + NumberFormats.amount(threshold)
        : "saves nothing even if free";
  }

  private ReportSection sweep() {
    return ReportSection.of(
        "At other demand and inventory turns",
        outcomes(
            ReportTable.of(sensitivity.sweep())
                .label("Demand", each -> MessageFormats.percent(each.assumptions().demand()))
                .label("Turns", each -> MessageFormats.percent(each.assumptions().turns()))));
  }

  private ReportTable outcomes(ReportTable.Columns<SiteSensitivity.Case> columns) {
    return columns
        .label("Against the best network", each -> difference(each.result()))
        .amount("Cost", each -> cost(each.result()))
        .figure("Change", each -> NumberFormats.percent(cost(each.result()) / best.cost() - 1))
        .build();
  }

  private String difference(SiteSelectionResult answer) {
    if (!(answer instanceof SiteSelectionResult.Selection other)) {
      return CostReportBlocks.label((SiteSelectionResult.NoSelection) answer)
          .toLowerCase(Locale.ROOT);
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
        : Optional.of(verb + " " + TextLists.abbreviated(sites, MAX_NAMED));
  }

  private static double cost(SiteSelectionResult answer) {
    return answer instanceof SiteSelectionResult.Selection selection
        ? selection.cost()
        : Double.NaN;
  }
}
