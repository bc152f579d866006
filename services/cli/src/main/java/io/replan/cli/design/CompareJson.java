package io.replan.cli.design;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.design.scenarios.Results;
import io.replan.design.scenarios.SideBySide;
import io.replan.design.scenarios.Tally;
import io.replan.simulator.statistics.Estimate;
import java.util.List;

/** What {@code compare --json} prints. */
final class CompareJson {
  private CompareJson() {}

  static ObjectNode of(SideBySide study, List<Results> results) {
    Results base = results.get(0);
    ObjectNode root =
        StudyJson.about(base.variant().network())
            .put("runs", study.draws())
            .put("seed", study.seed())
            .put("warmUp", study.span().warmUp())
            .put("periods", study.span().counted())
            .put("windDown", study.span().windDown());
    ArrayNode scenarios = root.putArray("scenarios");
    results.forEach(each -> putScenario(scenarios.addObject(), each, base));
    return root;
  }

  private static void putScenario(ObjectNode node, Results results, Results base) {
    node.put("name", results.variant().name());
    put(node, "cost", results.of(Tally::cost));
    put(node, "costPerUnit", results.of(Tally::costPerUnit));
    put(node, "profit", results.of(Tally::profit));
    put(node, "fillRate", results.of(Tally::fillRate));
    put(node, "costDifference", results.differenceFrom(base, Tally::cost));
    ObjectNode costs = node.putObject("costs");
    CompareReport.costs()
        .forEach((category, cost) -> costs.put(category.keyword(), results.of(cost).mean()));
    ArrayNode runs = node.putArray("runs");
    for (Tally draw : results.draws()) {
      runs.addObject()
          .put("cost", draw.cost())
          .put("profit", draw.profit())
          .put("demand", draw.demand())
          .put("served", draw.served())
          .put("gap", draw.gap());
    }
    StudyJson.putFlows(node, results.flows());
  }

  private static void put(ObjectNode node, String field, Estimate estimate) {
    node.put(field, StudyJson.figure(estimate.mean()))
        .put(field + "Margin", StudyJson.figure(estimate.margin()));
  }
}
