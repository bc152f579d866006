package io.replan.cli.design;

import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CapacityConstraint;
import io.replan.design.steady.MarketDemand;
import io.replan.design.warehouses.SiteSelectionResult;
import io.replan.design.warehouses.SiteSelectionStudy;
import io.replan.design.warehouses.SiteSensitivity;
import io.replan.report.NumberFormats;
import io.replan.report.Report;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best network, and how it could change, for people to read. */
record WarehousesReport(SiteSelectionStudy choice, SiteSelectionResult.Selection best) {
  private static final int MAX_NAMED = 6;

  Report with(@Nullable SiteSensitivity changes) {
    Network network = choice.network();
    List<ReportSection> sections = new ArrayList<>();
    sections.add(
        ReportSection.of(
            "Sites",
            FlowReportBlocks.map("Units a period; unused sites are hollow", network, best.flows()),
            sites()));
    sections.add(
        new ReportSection(
            "Costs",
            CostReportBlocks.of(Map.of("Best", best.costs()), network.settings().currency())));
    capacities().ifPresent(sections::add);
    if (changes != null) {
      sections.addAll(new SensitivityReportSections(choice, best, changes).all());
    }
    String verdict =
        choice.candidates().isEmpty()
            ? "No site has a fixed_cost, so all stay open."
            : "Keep "
                + best.open().size()
                + " of the "
                + NumberFormats.count(choice.candidates().size(), "site")
                + " with a fixed cost.";
    return new Report(
        "Warehouses of " + network.name(),
        "%s The network costs %s %s in a period of %s. %s"
            .formatted(
                verdict,
                NumberFormats.amount(best.cost()),
                network.settings().currency(),
                MessageFormats.days(network.settings().periodDays()),
                CostReportBlocks.proof(best.cost(), best.bound())),
        sections);
  }

  private ReportTable sites() {
    List<SiteId> open = choice.openIn(best);
    return ReportTable.of(choice.studied())
        .label("Site", site -> site.id().value())
        .label("Decision", site -> open.contains(site.id()) ? "keep" : "close")
        .label("Serves", this::served)
        .figure(
            "Units out",
            site -> NumberFormats.amount(choice.capacities().throughput(site).used(best.flows())))
        .figure(
            "Fixed cost",
            site ->
                NumberFormats.amount(
                    Objects.requireNonNullElse(site.siting().fixedCost(), Double.NaN)))
        .build();
  }

  private String served(Site site) {
    return MarketDemand.naming(
        best.flows().keySet().stream()
            .filter(route -> !route.makes() && route.from().equals(site.id()))
            .map(Route::to)
            .distinct()
            .toList(),
        MAX_NAMED);
  }

  /** Lanes can be many, so only the full ones are listed. */
  private Optional<ReportSection> capacities() {
    Map<Route, Double> flows = best.flows();
    List<CapacityConstraint> used =
        choice.capacities().stated().stream()
            .filter(
                limit ->
                    limit.used(flows) > 0
                        && (limit.kind() != CapacityConstraint.Kind.LANE_CAPACITY
                            || limit.filledBy(flows)))
            .toList();
    ReportTable grid =
        ReportTable.of(used)
            .label("Of", CapacityConstraint::subject)
            .label("Capacity", limit -> CostReportBlocks.label(limit.kind()))
            .figure("Used", limit -> NumberFormats.amount(limit.used(flows)))
            .figure("Limit", limit -> NumberFormats.amount(limit.limit()))
            .figure("Share", limit -> NumberFormats.percent(limit.used(flows) / limit.limit()))
            .build();
    return used.isEmpty()
        ? Optional.empty()
        : Optional.of(ReportSection.of("Use of capacity", grid));
  }
}
