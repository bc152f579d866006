package io.replan.report.design;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CapacityConstraint;
import io.replan.design.warehouses.SiteSelectionResult;
import io.replan.design.warehouses.SiteSelectionStudy;
import io.replan.design.warehouses.SiteSensitivity;
import io.replan.report.NumberFormats;
import io.replan.report.Report;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.report.Reportable;
import io.replan.tables.validation.TextLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The text and HTML report of the warehouse study.
 *
 * @param sensitivity null if the sensitivity analysis was skipped
 */
public record WarehousesReport(
    SiteSelectionStudy study,
    SiteSelectionResult.Selection best,
    @Nullable SiteSensitivity sensitivity)
    implements Reportable {
  private static final int MAX_NAMED = 6;

  @Override
  public JsonNode json() {
    return WarehousesJson.of(study, best, sensitivity);
  }

  @Override
  public Report full() {
    return brief().with(FlowReportBlocks.listing(best.flows()));
  }

  @Override
  public Report brief() {
    Network network = study.network();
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
    if (sensitivity != null) {
      sections.addAll(new SensitivityReportSections(study, best, sensitivity).all());
    }
    String verdict =
        study.candidates().isEmpty()
            ? "No site has a fixed_cost, so all stay open."
            : "Keep "
                + best.open().size()
                + " of the "
                + NumberFormats.count(study.candidates().size(), "site")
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
    List<SiteId> open = study.openIn(best);
    return ReportTable.of(study.studied())
        .label("Site", site -> site.id().value())
        .label("Decision", site -> open.contains(site.id()) ? "keep" : "close")
        .label("Serves", this::served)
        .amount("Units out", site -> study.capacities().throughput(site).used(best.flows()))
        .amount(
            "Fixed cost", site -> Objects.requireNonNullElse(site.siting().fixedCost(), Double.NaN))
        .build();
  }

  private String served(Site site) {
    return TextLists.abbreviated(
        best.flows().keySet().stream()
            .filter(route -> !route.makes() && route.from().equals(site.id()))
            .map(Route::to)
            .distinct()
            .toList(),
        MAX_NAMED);
  }

  /**
   * The use of each capacity. Lanes are listed only if they are full, because there can be many.
   */
  private Optional<ReportSection> capacities() {
    Map<Route, Double> flows = best.flows();
    List<CapacityConstraint> used =
        study.capacities().stated().stream()
            .filter(
                limit ->
                    limit.used(flows) > 0
                        && (limit.kind() != CapacityConstraint.Kind.LANE_CAPACITY
                            || limit.filledBy(flows)))
            .toList();
    ReportTable table =
        ReportTable.of(used)
            .label("Of", CapacityConstraint::subject)
            .label("Capacity", limit -> CostReportBlocks.label(limit.kind()))
            .amount("Used", limit -> limit.used(flows))
            .amount("Limit", CapacityConstraint::limit)
            .figure("Share", limit -> NumberFormats.percent(limit.used(flows) / limit.limit()))
            .build();
    return used.isEmpty()
        ? Optional.empty()
        : Optional.of(ReportSection.of("Use of capacity", table));
  }
}
