package io.replan.design.overlay;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.design.steady.MarketDemand;
import io.replan.tables.BadInputException;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.Table;
import io.replan.tables.Tables;
import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetFileReader;
import io.replan.tables.format.CanonicalRows;
import io.replan.tables.format.SingleTableReader;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.ValidationIssue;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies a scenario's tables of changes to a network's tables. */
public final class ScenarioOverlay {
  private final Path source;
  private final ValidationIssues issues = new ValidationIssues();
  private final Map<String, EditableTable> editableTables = new LinkedHashMap<>();

  private ScenarioOverlay(Path source, Tables base) {
    this.source = source;
    TableDefinition.ALL.forEach(
        format ->
            editableTables.put(
                format.name(), new EditableTable(format, base.byName().get(format.name()))));
  }

  /**
   * Reads the changes in a folder or workbook, and returns the changed network.
   *
   * @throws BadInputException listing the problems in the changes
   */
  public static Network read(Path source, Tables base, Consumer<String> warn) {
    var overlay = new ScenarioOverlay(source, base);
    Set<String> baseWarnings =
        overlay.readMerged().warnings().stream()
            .map(ValidationIssue::message)
            .collect(Collectors.toSet());
    Set<String> sites = overlay.ids(TableDefinition.SITES, "site");
    Set<String> items = overlay.ids(TableDefinition.ITEMS, "item");
    overlay.applySheets();
    sites.removeAll(overlay.ids(TableDefinition.SITES, "site"));
    items.removeAll(overlay.ids(TableDefinition.ITEMS, "item"));
    overlay.removeRowsOfItems(items);
    overlay.removeRowsOfSites(sites);
    BadInputException.throwIfProblems(overlay.issues);

    Reading reading = overlay.readMerged();
    if (!reading.problems().isEmpty()) {
      throw BadInputException.listing(
          reading.problems().stream().map(overlay::locateInOverlay).distinct().toList());
    }
    Stream.concat(
            overlay.issues.list().stream(),
            reading.warnings().stream()
                .filter(warning -> !baseWarnings.contains(warning.message()))
                .map(overlay::locateInOverlay))
        .distinct()
        .forEach(warning -> warn.accept(warning.toString()));
    return reading.network();
  }

  private void applySheets() {
    List<InputSheet> sheets = SheetFileReader.read(source, TableDefinition::isTable, issues);
    boolean changed = false;
    for (InputSheet sheet : sheets) {
      String file =
          Files.isDirectory(source) ? source.resolve(sheet.file()).toString() : sheet.file();
      TableDefinition format = TableDefinition.named(sheet.name()).orElse(null);
      if (format != null) {
        CanonicalRows rows =
            SingleTableReader.read(
                new InputSheet(sheet.name(), file, sheet.separator(), sheet.rows()),
                OverlayRow.formatFor(format),
                Set.of(),
                issues);
        refuseUnknownColumns(file);
        // An unreadable cell is left blank, and a blank key or action would change the row's
        // meaning.
        if (!issues.hasProblemIn(file)) {
          editableTable(format)
              .apply(rows.stream().map(row -> new OverlayRow(row, format)).toList());
        }
        changed = true;
      } else if (!sheet.name().matches("(?i)notes|readme")) {
        issues.problem(
            file,
            0,
            "",
            "no table has this name." + issues.didYouMean(sheet.name(), editableTables.keySet()));
      }
    }
    if (!changed && issues.problemCount() == 0) {
      issues.problem(
          source.toString(), 0, "", "a scenario needs at least one table, such as lanes.csv.");
    }
  }

  /**
   * A network's tables may have extra columns. An overlay's may not: a misspelt key column would be
   * ignored, and the row would then match everything.
   */
  private void refuseUnknownColumns(String file) {
    issues.list().stream()
        .filter(found -> found.file().equals(file) && found.message().contains("no such column"))
        .forEach(
            found ->
                issues.problem(
                    file,
                    found.row(),
                    found.column(),
                    "a scenario may have only its table's columns, action and notes."));
  }

  private void removeRowsOfItems(Set<String> dropped) {
    editableTables
        .values()
        .forEach(editable -> editable.removeIf(row -> mentions(row, dropped, "item", "component")));
  }

  /**
   * Removes the rows that mention a dropped site. Its markets must be dropped explicitly, because
   * losing its demand silently would make any closure look like a saving.
   */
  private void removeRowsOfSites(Set<String> dropped) {
    List<Position> stranded =
        editableTable(TableDefinition.MARKETS)
            .rows()
            .filter(row -> mentions(row, dropped, "site"))
            .map(row -> Position.of(row.getOrDefault("site", ""), row.getOrDefault("item", "")))
            .toList();
    if (!stranded.isEmpty()) {
      issues.problem(
          source.toString(),
          0,
          "",
          "a dropped site has markets: "
              + MarketDemand.abbreviatedList(stranded)
              + ". Drop or move them in markets too.");
    }
    editableTables
        .values()
        .forEach(
            editable -> editable.removeIf(row -> mentions(row, dropped, "site", "from", "to")));
    EditableTable pools = editableTable(TableDefinition.POOLS);
    pools
        .rows()
        .forEach(pool -> pool.put("sites", without(dropped, pool.getOrDefault("sites", ""))));
    pools.removeIf(pool -> !dropped.isEmpty() && pool.getOrDefault("sites", "").isEmpty());
  }

  private static String without(Set<String> dropped, String members) {
    return Pattern.compile("\\|")
        .splitAsStream(members)
        .filter(site -> !dropped.contains(site.strip()))
        .collect(Collectors.joining("|"));
  }

  private static boolean mentions(Map<String, String> row, Set<String> ids, String... columns) {
    return Stream.of(columns).anyMatch(column -> ids.contains(row.getOrDefault(column, "")));
  }

  private Reading readMerged() {
    Map<String, Table> tables = new LinkedHashMap<>();
    editableTables.forEach((name, editable) -> tables.put(name, editable.table()));
    return NetworkReader.read(new Tables(tables));
  }

  /** Moves an issue in the merged tables to the overlay row that caused it. */
  private ValidationIssue locateInOverlay(ValidationIssue found) {
    return Optional.ofNullable(editableTables.get(found.file()))
        .flatMap(editable -> editable.authorOf(found.row()))
        .map(
            row ->
                new ValidationIssue(
                    found.severity(),
                    row.table().file(),
                    row.number(),
                    found.column(),
                    found.message()))
        .orElseGet(
            () ->
                new ValidationIssue(
                    found.severity(),
                    found.file() + " under " + source,
                    0,
                    found.column(),
                    found.message()));
  }

  private Set<String> ids(TableDefinition format, String column) {
    return editableTable(format)
        .rows()
        .map(row -> row.getOrDefault(column, ""))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private EditableTable editableTable(TableDefinition format) {
    return Objects.requireNonNull(editableTables.get(format.name()));
  }
}
