package io.replan.report.design;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.CostCategory;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts that the studies' JSON has in common. */
final class StudyJson {
  private StudyJson() {}

  static ObjectNode about(Network network) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("network", network.name())
        .put("currency", network.settings().currency());
  }

  /** The value, or null if it is NaN or infinite, which JSON cannot represent. */
  static @Nullable Double figure(double value) {
    return Double.isFinite(value) ? value : null;
  }

  static void putSites(ObjectNode node, String field, List<SiteId> sites) {
    ArrayNode array = node.putArray(field);
    sites.forEach(site -> array.add(site.value()));
  }

  static void putCosts(ObjectNode node, CostBreakdown costs) {
    ObjectNode categories = node.put("cost", costs.total()).putObject("costs");
    Stream.of(CostCategory.values())
        .forEach(category -> categories.put(category.keyword(), costs.amount(category)));
  }

  static void putFlows(ObjectNode node, Map<Route, Double> flows) {
    ArrayNode array = node.putArray("flows");
    for (Map.Entry<Route, Double> flow : FlowReportBlocks.onLanes(flows)) {
      Route route = flow.getKey();
      array
          .addObject()
          .put("from", route.from().value())
          .put("to", route.to().value())
          .put("item", route.item().value())
          .put("mode", route.mode())
          .put("quantity", flow.getValue());
    }
  }
}
