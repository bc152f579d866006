package io.replan.report.design;

import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.report.ReportSection;
import io.replan.report.ReportTable;
import io.replan.report.SiteMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Flows as a map and as a table. */
final class FlowReportBlocks {
  private static final int MAX_ROWS = 5000;

  private FlowReportBlocks() {}

  /** A map of the flows, summed over items. */
  static SiteMap map(String title, Network network, Map<Route, Double> flows) {
    Map<List<SiteId>, Double> links = new LinkedHashMap<>();
    onLanes(flows)
        .forEach(
            flow ->
                links.merge(
                    List.of(flow.getKey().from(), flow.getKey().to()),
                    flow.getValue(),
                    Double::sum));
    return new SiteMap(
        title,
        network.sites().stream().map(FlowReportBlocks::place).toList(),
        links.entrySet().stream()
            .map(
                link ->
                    new SiteMap.Link(
                        link.getKey().get(0).value(),
                        link.getKey().get(1).value(),
                        link.getValue()))
            .toList());
  }

  static ReportSection listing(Map<Route, Double> flows) {
    List<Map.Entry<Route, Double>> rows = onLanes(flows);
    return ReportSection.of(
        rows.size() > MAX_ROWS
            ? "The first " + MAX_ROWS + " flows; --json has them all"
            : "All flows",
        ReportTable.of(rows.stream().limit(MAX_ROWS).toList())
            .label("From", flow -> flow.getKey().from().value())
            .label("To", flow -> flow.getKey().to().value())
            .label("Item", flow -> flow.getKey().item().value())
            .label("Mode", flow -> flow.getKey().mode())
            .amount("Units a period", Map.Entry::getValue)
            .build());
  }

  static List<Map.Entry<Route, Double>> onLanes(Map<Route, Double> flows) {
    return flows.entrySet().stream().filter(flow -> !flow.getKey().makes()).toList();
  }

  private static SiteMap.Place place(Site site) {
    SiteMap.Tier tier =
        switch (site.kind()) {
          case SUPPLIER, PLANT -> SiteMap.Tier.SOURCE;
          case HUB, WAREHOUSE -> SiteMap.Tier.BETWEEN;
          case CUSTOMER -> SiteMap.Tier.MARKET;
        };
    Site.Location at =
        Objects.requireNonNullElse(site.location(), new Site.Location(Double.NaN, Double.NaN));
    return new SiteMap.Place(site.id().value(), tier, at.latitude(), at.longitude());
  }
}
