package io.replan.cli.design;

import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.Words;
import io.replan.design.steady.Capacity;
import io.replan.design.steady.Need;
import io.replan.design.warehouses.Answer;
import io.replan.design.warehouses.Sensitivity;
import io.replan.design.warehouses.SiteChoice;
import io.replan.report.Figures;
import io.replan.report.Grid;
import io.replan.report.Report;
import io.replan.report.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best network, and how it could change, for people to read. */
record WarehousesReport(SiteChoice choice, Answer.Selection best) {
  private static final int MAX_NAMED = 6;

  Report with(@Nullable Sensitivity changes) {
    Network network = choice.network();
    List<Section> sections = new ArrayList<>();
    sections.add(
        Section.of(
            "Sites",
            FlowViews.map("Units a period; unused sites are hollow", network, best.flows()),
            sites()));
    sections.add(
        new Section(
            "Costs", CostViews.of(Map.of("Best", best.costs()), network.settings().currency())));
    capacities().ifPresent(sections::add);
    if (changes != null) {
      sections.addAll(new SensitivitySections(choice, best, changes).all());
    }
    String verdict =
        choice.candidates().isEmpty()
            ? "No site has a fixed_cost, so all stay open."
            : "Keep "
                + best.open().size()
                + " of the "
                + Figures.count(choice.candidates().size(), "site")
                + " with a fixed cost.";
    return new Report(
        "Warehouses of " + network.name(),
        "%s The network costs %s %s in a period of %s. %s"
            .formatted(
                verdict,
                Figures.amount(best.cost()),
                network.settings().currency(),
                Words.days(network.settings().periodDays()),
                CostViews.proof(best.cost(), best.bound())),
        sections);
  }

  private Grid sites() {
    List<SiteId> open = choice.openIn(best);
    return Grid.of(choice.studied())
        .label("Site", site -> site.id().value())
        .label("Decision", site -> open.contains(site.id()) ? "keep" : "close")
        .label("Serves", this::served)
        .figure(
            "Units out",
            site -> Figures.amount(choice.capacities().throughput(site).used(best.flows())))
        .figure(
            "Fixed cost",
            site ->
                Figures.amount(Objects.requireNonNullElse(site.siting().fixedCost(), Double.NaN)))
        .build();
  }

  private String served(Site site) {
    return Need.naming(
        best.flows().keySet().stream()
            .filter(route -> !route.makes() && route.from().equals(site.id()))
            .map(Route::to)
            .distinct()
            .toList(),
        MAX_NAMED);
  }

  /** Lanes can be many, so only the full ones are listed. */
  private Optional<Section> capacities() {
    Map<Route, Double> flows = best.flows();
    List<Capacity> used =
        choice.capacities().stated().stream()
            .filter(
                limit ->
                    limit.used(flows) > 0
                        && (limit.kind() != Capacity.Kind.LANE_CAPACITY || limit.filledBy(flows)))
            .toList();
    Grid grid =
        Grid.of(used)
            .label("Of", Capacity::subject)
            .label("Capacity", limit -> CostViews.label(limit.kind()))
            .figure("Used", limit -> Figures.amount(limit.used(flows)))
            .figure("Limit", limit -> Figures.amount(limit.limit()))
            .figure("Share", limit -> Figures.percent(limit.used(flows) / limit.limit()))
            .build();
    return used.isEmpty() ? Optional.empty() : Optional.of(Section.of("Use of capacity", grid));
  }
}
