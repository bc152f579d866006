package io.replan.simulator.input;

import io.replan.core.events.Disruption;
import io.replan.core.network.ItemId;
import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.SiteId;
import io.replan.simulator.experiment.ProbabilisticDisruption;
import io.replan.tables.BadInputException;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.ColumnDefinition;
import io.replan.tables.format.ColumnDefinition.Requirement;
import io.replan.tables.format.ColumnType;
import io.replan.tables.format.SingleTableReader;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the table of {@code simulate --disruptions}. Rows with the same cause occur together. */
public final class DisruptionTableReader {
  private static final ColumnType FACTOR = ColumnType.between(0, 1000);
  private static final TableDefinition FORMAT =
      new TableDefinition(
          "disruptions",
          List.of(
              optional("cause", ColumnType.ID, "Rows with one cause strike together."),
              optional(
                  "probability", ColumnType.SHARE, "That the cause strikes in a run; default 1."),
              optional("site", ColumnType.ID, "The site that is hit."),
              optional("from", ColumnType.ID, "The origin of the lanes that are hit."),
              optional("to", ColumnType.ID, "Their destination."),
              optional("item", ColumnType.ID, "The one item that is hit; blank for all."),
              new ColumnDefinition(
                  "start", ColumnType.DATE, Requirement.REQUIRED, "The first day."),
              optional("end", ColumnType.DATE, "The last day; blank for good."),
              optional("capacity", ColumnType.SHARE, "The share that is left."),
              optional("delay_days", ColumnType.DAYS, "Added to lead times."),
              optional("cost_factor", FACTOR, "Multiplies costs."),
              optional("demand_factor", FACTOR, "Multiplies demand.")));

  private DisruptionTableReader() {}

  public static List<ProbabilisticDisruption> read(
      Path file, Network network, Consumer<String> warn) {
    ValidationIssues findings = new ValidationIssues();
    Map<String, List<CanonicalRow>> causes = new LinkedHashMap<>();
    for (CanonicalRow row : SingleTableReader.read(file, FORMAT, findings)) {
      check(row, network);
      String cause = row.has("cause") ? row.text("cause") : "row " + row.number();
      causes.computeIfAbsent(cause, name -> new ArrayList<>()).add(row);
    }
    List<ProbabilisticDisruption> hazards = new ArrayList<>();
    causes.forEach(
        (cause, rows) ->
            hazards.add(
                new ProbabilisticDisruption(
                    cause,
                    probability(rows),
                    rows.stream().map(row -> disruption(row, cause)).toList())));
    BadInputException.throwIfProblems(findings);
    findings.list().forEach(warning -> warn.accept(warning.toString()));
    return hazards;
  }

  private static void check(CanonicalRow row, Network network) {
    List<String> sites = network.sites().stream().map(site -> site.id().value()).toList();
    boolean known = true;
    for (String column : List.of("site", "from", "to")) {
      known &= checkName(row, column, "site", sites);
    }
    checkName(
        row, "item", "item", network.items().stream().map(item -> item.id().value()).toList());
    if (row.has("site") == row.has("from") || row.has("from") != row.has("to")) {
      row.problem("site", "give either a site, or both from and to.");
    } else if (known
        && row.has("to")
        && network.lanes().stream()
            .map(Lane::route)
            .noneMatch(
                route ->
                    route.from().value().equals(row.text("from"))
                        && route.to().value().equals(row.text("to")))) {
      row.problem(
          "to", "there is no lane from " + row.text("from") + " to " + row.text("to") + ".");
    }
    LocalDate end = row.date("end", LocalDate.MAX);
    if (end.isBefore(row.date("start", LocalDate.MIN))) {
      row.problem("end", "it is before the start.");
    } else if (end.isBefore(network.settings().start())) {
      row.warning(
          "end", "it is over before the network's start, " + network.settings().start() + ".");
    }
  }

  private static boolean checkName(
      CanonicalRow row, String column, String what, List<String> names) {
    String name = row.text(column);
    if (name.isEmpty() || names.contains(name)) {
      return true;
    }
    row.problem(
        column,
        "there is no "
            + what
            + " \""
            + name
            + "\"."
            + row.table().issues().didYouMean(name, names));
    return false;
  }

  /** A cause's probability, which may be stated on any of its rows. */
  private static double probability(List<CanonicalRow> rows) {
    List<CanonicalRow> stating = rows.stream().filter(row -> row.has("probability")).toList();
    double probability = stating.isEmpty() ? 1 : stating.get(0).amount("probability");
    for (CanonicalRow row : stating) {
      if (row.amount("probability") != probability) {
        row.problem(
            "probability",
            "row " + stating.get(0).number() + " gives this cause another probability.");
      }
    }
    return probability;
  }

  private static Disruption disruption(CanonicalRow row, String cause) {
    return Disruption.reported(
        cause + " #" + row.number(),
        new SiteId(row.text(row.has("site") ? "site" : "from")),
        row.has("to") ? new SiteId(row.text("to")) : null,
        row.has("item") ? new ItemId(row.text("item")) : null,
        row.date("start", LocalDate.EPOCH),
        row.has("end") ? LocalDate.parse(row.text("end")) : null,
        row.numberOrNull("capacity"),
        row.numberOrNull("delay_days"),
        row.numberOrNull("cost_factor"),
        row.numberOrNull("demand_factor"));
  }

  private static ColumnDefinition optional(String name, ColumnType type, String note) {
    return new ColumnDefinition(name, type, Requirement.OPTIONAL, note);
  }
}
