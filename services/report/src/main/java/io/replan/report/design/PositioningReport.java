package io.replan.report.design;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.core.network.ItemId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.design.positioning.AbcXyzClass;
import io.replan.design.positioning.DeliveryPath;
import io.replan.design.positioning.ItemPositioningResult;
import io.replan.design.positioning.MarketAllocation;
import io.replan.design.positioning.StockPositioningResult;
import io.replan.design.steady.CostBreakdown;
import io.replan.report.NumberFormats;
import io.replan.report.Report;
import io.replan.report.ReportBlock;
import io.replan.report.ReportParagraph;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.report.Reportable;
import io.replan.tables.validation.TextLists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The text and HTML report of the stock positioning study.
 *
 * @param today the allocation that follows today's flows, if they were given
 * @param capacityWarnings warnings about the capacities that the best flows exceed
 */
public record PositioningReport(
    Network network,
    StockPositioningResult best,
    @Nullable MarketAllocation today,
    List<AbcXyzClass> segments,
    List<String> capacityWarnings)
    implements Reportable {
  @Override
  public JsonNode json() {
    return PositioningJson.of(this);
  }

  @Override
  public Report brief() {
    MarketAllocation allocation = best.allocation();
    List<ReportBlock> sites = new ArrayList<>();
    sites.add(
        FlowReportBlocks.map(
            "The best flows, in units a period; unused sites are hollow",
            network,
            allocation.flows()));
    if (today != null) {
      sites.add(FlowReportBlocks.map("Today's flows", network, today.flows()));
    }
    sites.add(sites(allocation));
    capacityWarnings.forEach(warning -> sites.add(new ReportParagraph(warning)));

    List<ReportSection> sections = new ArrayList<>();
    sections.add(
        new ReportSection("Costs", CostReportBlocks.of(cases(), network.settings().currency())));
    sections.add(new ReportSection("Stock by site, in units", sites));
    sections.add(ReportSection.of("How demand is served", ways(allocation)));
    sections.add(ReportSection.of("Items", items()));
    return new Report("Stock positions of " + network.name(), summary(), sections);
  }

  @Override
  public Report full() {
    MarketAllocation allocation = best.allocation();
    ReportTable holdings =
        ReportTable.of(allocation.holdings())
            .label("Item", held -> held.position().item().value())
            .label("Site", held -> held.position().site().value())
            .label("Supplied by", held -> held.supplier().value())
            .amount("Units a period", MarketAllocation.Holding::flow)
            .amount("Cycle stock", MarketAllocation.Holding::cycleStock)
            .amount("Safety stock", MarketAllocation.Holding::safetyStock)
            .build();
    return brief()
        .with(
            ReportSection.of("Stock by item and site", holdings),
            FlowReportBlocks.listing(allocation.flows()));
  }

  private String summary() {
    double cost = best.costs().total();
    return "The best flows and stock cost %s %s in a period of %s, at a service level of %s. %s They save %s over choosing flows first and safety stock after%s."
        .formatted(
            NumberFormats.amount(cost),
            network.settings().currency(),
            MessageFormats.days(network.settings().periodDays()),
            MessageFormats.percent(network.settings().serviceLevel()),
            CostReportBlocks.proof(cost, best.bound()),
            NumberFormats.amount(best.flowsFirst().total() - cost),
            today == null
                ? ""
                : ", and "
                    + NumberFormats.amount(today.costs().total() - cost)
                    + " over today's flows");
  }

  private Map<String, CostBreakdown> cases() {
    Map<String, CostBreakdown> cases = new LinkedHashMap<>();
    if (today != null) {
      cases.put("Today", today.costs());
    }
    cases.put("Flows first", best.flowsFirst());
    cases.put("Best", best.costs());
    return cases;
  }

  private ReportTable sites(MarketAllocation allocation) {
    Map<SiteId, List<MarketAllocation.Holding>> now =
        bySite(today == null ? List.of() : today.holdings());
    Map<SiteId, List<MarketAllocation.Holding>> then = bySite(allocation.holdings());
    ReportTable.Columns<SiteId> columns =
        ReportTable.of(
                network.sites().stream()
                    .map(Site::id)
                    .filter(site -> then.containsKey(site) || now.containsKey(site))
                    .toList())
            .label("Site", SiteId::value)
            .label(
                "Supplied by",
                site ->
                    TextLists.abbreviated(
                        then.getOrDefault(site, List.of()).stream()
                            .map(MarketAllocation.Holding::supplier)
                            .distinct()
                            .toList()))
            .amount("Flow a period", site -> total(then, site, MarketAllocation.Holding::flow))
            .amount("Cycle stock", site -> total(then, site, MarketAllocation.Holding::cycleStock))
            .amount(
                "Safety stock", site -> total(then, site, MarketAllocation.Holding::safetyStock));
    if (today != null) {
      columns.amount(
          "Safety stock today", site -> total(now, site, MarketAllocation.Holding::safetyStock));
    }
    return columns.build();
  }

  private ReportTable ways(MarketAllocation allocation) {
    ReportTable.Columns<DeliveryPath.Kind> columns =
        ReportTable.of(List.of(DeliveryPath.Kind.values())).label("", CostReportBlocks::label);
    if (today != null) {
      columns.figure("Today", kind -> NumberFormats.percent(today.shareOf(kind)));
    }
    return columns.figure("Best", kind -> NumberFormats.percent(allocation.shareOf(kind))).build();
  }

  private ReportTable items() {
    Map<ItemId, String> names =
        segments.stream().collect(Collectors.toMap(AbcXyzClass::item, AbcXyzClass::name));
    ReportTable.Columns<ItemPositioningResult> columns =
        ReportTable.of(best.items()).label("Item", item -> item.item().value());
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
        .amount("Cost", item -> item.allocation().costs().total())
        .amount(
            "Saving over flows first",
            item -> item.flowsFirst().total() - item.allocation().costs().total())
        .build();
  }

  private static Map<SiteId, List<MarketAllocation.Holding>> bySite(
      List<MarketAllocation.Holding> holdings) {
    return holdings.stream().collect(Collectors.groupingBy(held -> held.position().site()));
  }

  private static double total(
      Map<SiteId, List<MarketAllocation.Holding>> holdings,
      SiteId site,
      ToDoubleFunction<MarketAllocation.Holding> figure) {
    return holdings.getOrDefault(site, List.of()).stream().mapToDouble(figure).sum();
  }
}
