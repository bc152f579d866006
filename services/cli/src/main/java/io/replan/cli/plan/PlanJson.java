package io.replan.cli.plan;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.replan.core.desk.Revision;
import io.replan.core.plan.Statement;
import io.replan.wire.MessageJson;

/** A plan for programs. Orders and alerts have the fields that they have on their topics. */
final class PlanJson {
  private PlanJson() {}

  static ObjectNode of(InitialPlan plan) {
    Revision.Figures figures = plan.figures();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("network", plan.network().name())
            .put("start", figures.horizon().start().toString())
            .put("horizon", figures.horizon().length())
            .put("objectiveName", figures.objectiveName().keyword())
            .put("objective", figures.objective())
            .put("bound", figures.bound())
            .put("gap", figures.gap())
            .put("profit", figures.statement().profit())
            .put("fillRate", figures.fillRate())
            .put("solveSeconds", figures.solveSeconds());
    ObjectNode statement = json.putObject("statement");
    for (Statement.Line line : Statement.Line.values()) {
      statement.put(line.keyword(), figures.statement().amount(line));
    }
    json.putArray("orders").addAll(plan.changes().stream().map(MessageJson::of).toList());
    json.putArray("alerts").addAll(plan.alerts().stream().map(MessageJson::of).toList());
    return json;
  }
}
