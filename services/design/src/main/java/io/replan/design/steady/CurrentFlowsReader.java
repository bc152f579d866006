package io.replan.design.steady;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.tables.BadInputException;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.ColumnDefinition;
import io.replan.tables.format.ColumnType;
import io.replan.tables.format.SingleTableReader;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the file of {@code --today}: the current quantity on each lane and item. */
public final class CurrentFlowsReader {
  private static final TableDefinition FORMAT =
      TableDefinition.of(
          "flows",
          ColumnDefinition.key("from", "The origin."),
          ColumnDefinition.key("to", "The destination."),
          ColumnDefinition.optionalKey("mode", ColumnType.ID, "The lane's mode."),
          ColumnDefinition.key("item", "The item."),
          ColumnDefinition.required(
              "quantity", ColumnType.AMOUNT, "Units moved, over any one stretch of time."));

  private CurrentFlowsReader() {}

  /** Rows for the same lane add up. */
  public static Map<Route, Double> read(Path file, Network network, Consumer<String> warn) {
    var issues = new ValidationIssues();
    Map<Route, Double> flows = new LinkedHashMap<>();
    for (CanonicalRow row : SingleTableReader.read(file, FORMAT, issues)) {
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
    BadInputException.throwIfProblems(issues);
    issues.list().forEach(finding -> warn.accept(finding.toString()));
    return flows;
  }
}
