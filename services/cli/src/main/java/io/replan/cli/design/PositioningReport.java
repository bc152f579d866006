package io.replan.cli.design;

import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.Words;
import io.replan.design.positioning.Allocation;
import io.replan.design.positioning.Delivery;
import io.replan.design.positioning.ItemPositions;
import io.replan.design.positioning.Positions;
import io.replan.design.positioning.Segment;
import io.replan.design.steady.Costs;
import io.replan.design.steady.Need;
import io.replan.report.Block;
import io.replan.report.Figures;
import io.replan.report.Grid;
import io.replan.report.Paragraph;
import io.replan.report.Report;
import io.replan.report.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The best positions, for people to read.
 *
 * @param today the allocation that follows today's flows, if they were given
 * @param excesses sentences on the capacities that the best flows exceed
 */
record PositioningReport(
    Network network,
    Positions best,
    @Nullable Allocation today,
    List<Segment> segments,
    List<String> excesses) {
  Report report() {
    Allocation allocation = best.allocation();
    List<Block> sites = new ArrayList<>();
    sites.add(
        FlowViews.map(
            "The best flows, in units a period; unused sites are hollow",
            network,
            allocation.flows()));
    if (today != null) {
      sites.add(FlowViews.map("Today's flows", network, today.flows()));
    }
    sites.add(sites(allocation));
    excesses.forEach(excess -> sites.add(new Paragraph(excess)));

    List<Section> sections = new ArrayList<>();
    sections.add(new Section("Costs", CostViews.of(cases(), network.settings().currency())));
    sections.add(new Section("Stock by site, in units", sites));
    sections.add(Section.of("How demand is served", ways(allocation)));
    sections.add(Section.of("Items", items()));
    return new Report("Stock positions of " + network.name(), summary(), sections);
  }

  List<Section> details() {
    Allocation allocation = best.allocation();
    Grid holdings =
        Grid.of(allocation.holdings())
            .label("Item", held -> held.position().item().value())
            .label("Site", held -> held.position().site().value())
            .label("Supplied by", held -> held.supplier().value())
            .figure("Units a period", held -> Figures.amount(held.flow()))
            .figure("Cycle stock", held -> Figures.amount(held.cycleStock()))
            .figure("Safety stock", held -> Figures.amount(held.safetyStock()))
            .build();
    return List.of(
        Section.of("Stock by item and site", holdings), FlowViews.listing(allocation.flows()));
  }

  private String summary() {
    double cost = best.costs().total();
    return "The best flows and stock cost %s %s in a period of %s, at a service level of %s. %s They save %s over choosing flows first and safety stock after%s."
        .formatted(
            Figures.amount(cost),
            network.settings().currency(),
            Words.days(network.settings().periodDays()),
            Words.percent(network.settings().serviceLevel()),
            CostViews.proof(cost, best.bound()),
            Figures.amount(best.flowsFirst().total() - cost),
            today == null
                ? ""
                : ", and " + Figures.amount(today.costs().total() - cost) + " over today's flows");
  }

  private Map<String, Costs> cases() {
    Map<String, Costs> cases = new LinkedHashMap<>();
    if (today != null) {
      cases.put("Today", today.costs());
    }
    cases.put("Flows first", best.flowsFirst());
    cases.put("Best", best.costs());
    return cases;
  }

  private Grid sites(Allocation allocation) {
    Map<SiteId, List<Allocation.Holding>> now =
        bySite(today == null ? List.of() : today.holdings());
    Map<SiteId, List<Allocation.Holding>> then = bySite(allocation.holdings());
    Grid.Columns<SiteId> columns =
        Grid.of(
                network.sites().stream()
                    .map(Site::id)
                    .filter(site -> then.containsKey(site) || now.containsKey(site))
                    .toList())
            .label("Site", SiteId::value)
            .label(
                "Supplied by",
                site ->
                    Need.naming(
                        then.getOrDefault(site, List.of()).stream()
                            .map(Allocation.Holding::supplier)
                            .distinct()
                            .toList()))
            .figure("Flow a period", site -> total(then, site, Allocation.Holding::flow))
            .figure("Cycle stock", site -> total(then, site, Allocation.Holding::cycleStock))
            .figure("Safety stock", site -> total(then, site, Allocation.Holding::safetyStock));
    return today == null
        ? columns.build()
        : columns
            .figure("Safety stock today", site -> total(now, site, Allocation.Holding::safetyStock))
            .build();
  }

  private Grid ways(Allocation allocation) {
    Grid.Columns<Delivery.Kind> columns =
        Grid.of(List.of(Delivery.Kind.values())).label("", CostViews::label);
    if (today != null) {
      Allocation present = today;
      columns.figure("Today", kind -> Figures.percent(present.shareOf(kind)));
    }
    return columns.figure("Best", kind -> Figures.percent(allocation.shareOf(kind))).build();
  }

  private Grid items() {
    Map<ItemId, String> names =
        segments.stream().collect(Collectors.toMap(Segment::item, Segment::name));
    Grid.Columns<ItemPositions> columns =
        Grid.of(best.items()).label("Item", item -> item.item().value());
    if (!names.isEmpty()) {
      columns.label("Segment", item -> names.getOrDefault(item.item(), "-"));
    }
    return columns
        .figure(
            "Sites with safety stock",
            item ->
                String.valueOf(
                    item.allocation().holdings().stream()
                        .filter(held -> held.safetyStock() > 0)
                        .count()))
        .figure("Cost", item -> Figures.amount(item.allocation().costs().total()))
        .figure(
            "Saving over flows first",
            item -> Figures.amount(item.flowsFirst().total() - item.allocation().costs().total()))
        .build();
  }

  private static Map<SiteId, List<Allocation.Holding>> bySite(List<Allocation.Holding> holdings) {
    return holdings.stream().collect(Collectors.groupingBy(held -> held.position().site()));
  }

  private static String total(
      Map<SiteId, List<Allocation.Holding>> holdings,
      SiteId site,
      ToDoubleFunction<Allocation.Holding> figure) {
    return Figures.amount(
        holdings.getOrDefault(site, List.of()).stream().mapToDouble(figure).sum());
  }
}
