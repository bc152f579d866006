package io.replan.report.design;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.design.positioning.AbcXyzClass;
import io.replan.design.positioning.ItemPositioningResult;
import io.replan.design.positioning.MarketAllocation;
import io.replan.design.positioning.StockPositioningResult;

/** What {@code design positioning --json} prints. */
final class PositioningJson {
  private PositioningJson() {}

  static ObjectNode of(PositioningReport findings) {
    StockPositioningResult best = findings.best();
    MarketAllocation allocation = best.allocation();
    ObjectNode root =
        StudyJson.about(findings.network())
            .put("status", best.proven() ? "proven" : "unproven")
            .put("bound", best.bound());
    StudyJson.putCosts(root, best.costs());
    StudyJson.putSites(
        root,
        "open",
        allocation.holdings().stream()
            .map(held -> held.position().site())
            .distinct()
            .sorted()
            .toList());
    StudyJson.putFlows(root, allocation.flows());
    putStocks(root, allocation);
    putAssignments(root, allocation);
    StudyJson.putCosts(root.putObject("flowsFirst"), best.flowsFirst());
    MarketAllocation today = findings.today();
    if (today != null) {
      ObjectNode present = root.putObject("today");
      StudyJson.putCosts(present, today.costs());
      putStocks(present, today);
    }
    ArrayNode items = root.putArray("items");
    for (ItemPositioningResult item : best.items()) {
      StudyJson.putCosts(
          items.addObject().put("item", item.item().value()).put("bound", item.bound()),
          item.allocation().costs());
    }
    ArrayNode segments = root.putArray("segments");
    for (AbcXyzClass segment : findings.segments()) {
      segments
          .addObject()
          .put("item", segment.item().value())
          .put("segment", segment.name())
          .put("share", segment.share())
          .put("variation", segment.variation());
    }
    findings.capacityWarnings().forEach(root.putArray("warnings")::add);
    return root;
  }

  private static void putStocks(ObjectNode node, MarketAllocation allocation) {
    ArrayNode stocks = node.putArray("stocks");
    for (MarketAllocation.Holding held : allocation.holdings()) {
      stocks
          .addObject()
          .put("site", held.position().site().value())
          .put("item", held.position().item().value())
          .put("supplier", held.supplier().value())
          .put("flow", held.flow())
          .put("cycleStock", held.cycleStock())
          .put("safetyStock", held.safetyStock());
    }
  }

  private static void putAssignments(ObjectNode node, MarketAllocation allocation) {
    ArrayNode assignments = node.putArray("assignments");
    for (MarketAllocation.Share share : allocation.shares()) {
      Position market = share.delivery().demand().position();
      ObjectNode assignment =
          assignments
              .addObject()
              .put("site", market.site().value())
              .put("item", market.item().value())
              .put("way", share.delivery().kind().keyword())
              .put("share", share.share());
      StudyJson.putSites(assignment, "via", share.routes().stream().map(Route::from).toList());
    }
  }
}
