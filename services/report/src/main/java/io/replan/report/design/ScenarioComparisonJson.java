package io.replan.report.design;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.design.scenarios.ScenarioComparison;
import io.replan.design.scenarios.ScenarioResults;
import io.replan.design.scenarios.ScenarioRunResult;
import io.replan.simulator.statistics.MeanEstimate;
import java.util.List;

/** What {@code compare --json} prints. */
final class ScenarioComparisonJson {
  private ScenarioComparisonJson() {}

  static ObjectNode of(ScenarioComparison study, List<ScenarioResults> results) {
    ScenarioResults base = results.get(0);
    ObjectNode root =
        StudyJson.about(base.scenario().network())
            .put("runs", study.draws())
            .put("seed", study.seed())
            .put("warmUp", study.window().warmUp())
            .put("periods", study.window().counted())
            .put("windDown", study.window().windDown());
    ArrayNode array = root.putArray("scenarios");
    results.forEach(each -> putScenario(array.addObject(), each, base));
    return root;
  }

  private static void putScenario(ObjectNode node, ScenarioResults results, ScenarioResults base) {
    node.put("name", results.scenario().name());
    put(node, "cost", results.of(ScenarioRunResult::cost));
    put(node, "costPerUnit", results.of(ScenarioRunResult::costPerUnit));
    put(node, "profit", results.of(ScenarioRunResult::profit));
    put(node, "fillRate", results.of(ScenarioRunResult::fillRate));
    put(node, "costDifference", results.differenceFrom(base, ScenarioRunResult::cost));
    ObjectNode costs = node.putObject("costs");
    ScenarioComparisonReport.costs()
        .forEach((category, cost) -> costs.put(category.keyword(), results.of(cost).mean()));
    ArrayNode runs = node.putArray("runs");
    for (ScenarioRunResult draw : results.draws()) {
      runs.addObject()
          .put("cost", draw.cost())
          .put("profit", draw.profit())
          .put("demand", draw.demand())
          .put("served", draw.served())
          .put("gap", draw.gap());
    }
    StudyJson.putFlows(node, results.flows());
  }

  private static void put(ObjectNode node, String field, MeanEstimate estimate) {
    node.put(field, StudyJson.figure(estimate.mean()))
        .put(field + "Margin", StudyJson.figure(estimate.margin()));
  }
}
