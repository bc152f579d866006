package io.replan.report.design;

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
      SiteSelectionStudy study,
      SiteSelectionResult.Selection best,
      @Nullable SiteSensitivity sensitivity) {
    ObjectNode root = put(StudyJson.about(study.network()), best, study);
    StudyJson.putFlows(root, best.flows());
    ArrayNode capacities = root.putArray("capacities");
    for (CapacityConstraint limit : study.capacities().stated()) {
      capacities
          .addObject()
          .put("kind", limit.kind().keyword())
          .put("site", limit.site().value())
          .put("of", limit.subject())
          .put("used", limit.used(best.flows()))
          .put("limit", limit.limit());
    }
    if (sensitivity != null) {
      putChanges(root, sensitivity, study);
    }
    return root;
  }

  private static void putChanges(
      ObjectNode root, SiteSensitivity sensitivity, SiteSelectionStudy study) {
    ArrayNode counts = root.putArray("byCount");
    sensitivity
        .byCount()
        .forEach(
            each ->
                put(
                    counts.addObject().put("count", each.assumptions().count()),
                    each.result(),
                    study));
    ArrayNode sweep = root.putArray("sweep");
    for (SiteSensitivity.Case each : sensitivity.sweep()) {
      put(
          sweep
              .addObject()
              .put("demand", each.assumptions().demand())
              .put("turns", each.assumptions().turns()),
          each.result(),
          study);
    }
    ArrayNode expansions =
        put(root.putObject("lifted"), sensitivity.lifted(), study).putArray("sites");
    if (sensitivity.lifted() instanceof SiteSelectionResult.Selection lifted) {
      for (SiteExpansion expansion : SiteExpansion.in(lifted, study)) {
        expansions
            .addObject()
            .put("site", expansion.site().id().value())
            .put("throughput", expansion.throughput())
            .put("storage", StudyJson.figure(expansion.storage()))
            .put("expand", expansion.needed());
      }
    }
    ArrayNode fixed = root.putArray("fixedCosts");
    sensitivity
        .fixedCosts()
        .forEach(
            (site, threshold) ->
                putThreshold(fixed.addObject().put("site", site.value()), threshold));
    ObjectNode freight = root.putObject("freight");
    putThreshold(freight.putObject("down"), sensitivity.freightFloor());
    putThreshold(freight.putObject("up"), sensitivity.freightCeiling());
  }

  private static void putThreshold(ObjectNode node, double threshold) {
    node.put("changesAt", StudyJson.figure(threshold)).put("proven", !Double.isNaN(threshold));
  }

  private static ObjectNode put(
      ObjectNode node, SiteSelectionResult answer, SiteSelectionStudy study) {
    if (answer instanceof SiteSelectionResult.Selection selection) {
      node.put("status", selection.proven() ? "proven" : "unproven")
          .put("bound", selection.bound());
      StudyJson.putCosts(node, selection.costs());
      StudyJson.putSites(node, "open", study.openIn(selection));
    } else if (answer instanceof SiteSelectionResult.NoSelection none) {
      node.put("status", none.keyword());
    }
    return node;
  }
}
