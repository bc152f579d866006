package io.replan.design.steady;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.tables.Findings;
import io.replan.tables.format.Column;
import io.replan.tables.format.Row;
import io.replan.tables.format.SingleTable;
import io.replan.tables.format.TableFormat;
import io.replan.tables.format.ValueType;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads today's flows: a quantity for each lane and item in use. */
public final class FlowFile {
  private static final TableFormat FORMAT =
      TableFormat.of(
          "flows",
          Column.key("from", "The origin."),
          Column.key("to", "The destination."),
          Column.optionalKey("mode", ValueType.ID, "The lane's mode."),
          Column.key("item", "The item."),
          Column.required(
              "quantity", ValueType.AMOUNT, "Units moved, over any one stretch of time."));

  private FlowFile() {}

  /** Rows for the same lane add up. */
  public static Map<Route, Double> read(Path file, Network network, Consumer<String> warn) {
    var findings = new Findings();
    Map<Route, Double> flows = new LinkedHashMap<>();
    for (Row row : SingleTable.read(file, FORMAT, findings)) {
      Position origin = Position.of(row.text("from"), row.text("item"));
      Optional<Route> lane =
          network.lanesFrom(origin).stream()
              .map(Lane::route)
              .filter(route -> route.to().value().equals(row.text("to")))
              .filter(route -> route.mode().equalsIgnoreCase(row.text("mode")))
              .findFirst();
      if (lane.isEmpty()) {
        var route =
            new Route(origin.site(), new SiteId(row.text("to")), origin.item(), row.text("mode"));
        row.problem(
            "from",
            "the network has no lane for " + route + ". Add it to lanes, or mend this row.");
      } else if (row.amount("quantity") > 0) {
        flows.merge(lane.get(), row.amount("quantity"), Double::sum);
      }
    }
    findings.refuseProblems();
    findings.list().forEach(finding -> warn.accept(finding.toString()));
    return flows;
  }
}
