package io.replan.cli.design;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.design.steady.CapacityConstraint;
import io.replan.design.warehouses.SiteExpansion;
import io.replan.design.warehouses.SiteSelectionResult;
import io.replan.design.warehouses.SiteSelectionStudy;
import io.replan.design.warehouses.SiteSensitivity;
import org.jspecify.annotations.Nullable;

/** What {@code design warehouses --json} prints. */
final class WarehousesJson {
  private WarehousesJson() {}

  static ObjectNode of(
      SiteSelectionStudy choice,
      SiteSelectionResult.Selection best,
      @Nullable SiteSensitivity changes) {
    ObjectNode root = put(StudyJson.about(choice.network()), best, choice);
    StudyJson.putFlows(root, best.flows());
    ArrayNode capacities = root.putArray("capacities");
    for (CapacityConstraint limit : choice.capacities().stated()) {
      capacities
          .addObject()
          .put("kind", limit.kind().keyword())
          .put("site", limit.site().value())
          .put("of", limit.subject())
          .put("used", limit.used(best.flows()))
          .put("limit", limit.limit());
    }
    if (changes != null) {
      putChanges(root, changes, choice);
    }
    return root;
  }

  private static void putChanges(
      ObjectNode root, SiteSensitivity changes, SiteSelectionStudy choice) {
    ArrayNode counts = root.putArray("byCount");
    changes
        .byCount()
        .forEach(
            each ->
                put(
                    counts.addObject().put("count", each.assumptions().count()),
                    each.result(),
                    choice));
    ArrayNode sweep = root.putArray("sweep");
    for (SiteSensitivity.Case each : changes.sweep()) {
      put(
          sweep
              .addObject()
              .put("demand", each.assumptions().demand())
              .put("turns", each.assumptions().turns()),
          each.result(),
          choice);
    }
    ArrayNode needs = put(root.putObject("lifted"), changes.lifted(), choice).putArray("sites");
    if (changes.lifted() instanceof SiteSelectionResult.Selection lifted) {
      for (SiteExpansion need : SiteExpansion.in(lifted, choice)) {
        needs
            .addObject()
            .put("site", need.site().id().value())
            .put("throughput", need.throughput())
            .put("storage", StudyJson.figure(need.storage()))
            .put("expand", need.needed());
      }
    }
    ArrayNode fixed = root.putArray("fixedCosts");
    changes
        .fixedCosts()
        .forEach(
            (site, threshold) ->
                putThreshold(fixed.addObject().put("site", site.value()), threshold));
    ObjectNode freight = root.putObject("freight");
    putThreshold(freight.putObject("down"), changes.freightFloor());
    putThreshold(freight.putObject("up"), changes.freightCeiling());
  }

  private static void putThreshold(ObjectNode node, double threshold) {
    node.put("changesAt", StudyJson.figure(threshold)).put("proven", !Double.isNaN(threshold));
  }

  private static ObjectNode put(
      ObjectNode node, SiteSelectionResult answer, SiteSelectionStudy choice) {
    if (answer instanceof SiteSelectionResult.Selection selection) {
      node.put("status", selection.proven() ? "proven" : "unproven")
          .put("bound", selection.bound());
      StudyJson.putCosts(node, selection.costs());
      StudyJson.putSites(node, "open", choice.openIn(selection));
    } else if (answer instanceof SiteSelectionResult.NoSelection none) {
      node.put("status", none.keyword());
    }
    return node;
  }
}
