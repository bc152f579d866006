package io.replan.tables.overlay;

import io.replan.core.network.Position;
import io.replan.tables.BadInputException;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.Table;
import io.replan.tables.Tables;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.TextLists;
import io.replan.tables.validation.ValidationIssue;
import io.replan.tables.validation.ValidationIssues;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies an overlay to a network's tables, and reads the result. */
final class OverlayMerge {
  private final String source;
  private final Tables base;
  private final ValidationIssues issues;

  /** Only the tables that may change are copied. */
  private final Map<TableDefinition, EditableTable> editableTables = new LinkedHashMap<>();

  /** The source is how messages refer to the overlay as a whole. */
  OverlayMerge(String source, Tables base, ValidationIssues issues) {
    this.source = source;
    this.base = base;
    this.issues = issues;
  }

  /**
   * Returns a reading without problems.
   *
   * @throws BadInputException listing the problems of the overlay, or else those of the result
   */
  Reading apply(List<OverlayTable> overlay) {
    Set<String> sites = ids(TableDefinition.SITES, "site");
    Set<String> items = ids(TableDefinition.ITEMS, "item");
    overlay.forEach(table -> editableTable(table.format()).apply(table.changes()));
    sites.removeAll(ids(TableDefinition.SITES, "site"));
    items.removeAll(ids(TableDefinition.ITEMS, "item"));
    if (!items.isEmpty()) {
      removeRowsOfItems(items);
    }
    if (!sites.isEmpty()) {
      removeRowsOfSites(sites);
    }
    BadInputException.throwIfProblems(issues);

    Reading reading = NetworkReader.read(merged());
    if (!reading.problems().isEmpty()) {
      throw BadInputException.listing(
          reading.problems().stream().map(this::locate).distinct().toList());
    }
    return reading;
  }

  /**
   * Moves an issue in the merged tables to the overlay row that caused it. A row that the overlay
   * did not change is named by its key.
   */
  ValidationIssue locate(ValidationIssue found) {
    TableDefinition format = TableDefinition.named(found.file()).orElse(null);
    EditableRow row = format == null ? null : editableTable(format).row(found.row()).orElse(null);
    CanonicalRow author = row == null ? null : row.author;
    if (author != null) {
      return new ValidationIssue(
          found.severity(),
          author.table().file(),
          author.number(),
          found.column(),
          found.message());
    }
    String place = found.file() + " under " + source;
    if (format != null && row != null) {
      place +=
          format.keyNames().stream()
              .map(row::cell)
              .filter(cell -> !cell.isEmpty())
              .map(ValidationIssue::quoted)
              .collect(Collectors.joining(" ", ", the row ", ""));
    }
    return new ValidationIssue(found.severity(), place, 0, found.column(), found.message());
  }

  private void removeRowsOfItems(Set<String> dropped) {
    allTables()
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
          source,
          0,
          "",
          "a dropped site has markets: "
              + TextLists.abbreviated(stranded)
              + ". Drop or move them in markets too.");
    }
    allTables()
        .forEach(
            editable -> editable.removeIf(row -> mentions(row, dropped, "site", "from", "to")));
    EditableTable pools = editableTable(TableDefinition.POOLS);
    pools
        .rows()
        .forEach(pool -> pool.put("sites", without(dropped, pool.getOrDefault("sites", ""))));
    pools.removeIf(pool -> pool.getOrDefault("sites", "").isEmpty());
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

  private Tables merged() {
    Map<String, Table> tables = new LinkedHashMap<>(base.byName());
    editableTables.forEach(
        (format, editable) -> {
          if (tables.containsKey(format.name()) || editable.rows().findAny().isPresent()) {
            tables.put(format.name(), editable.table());
          }
        });
    return new Tables(tables);
  }

  private Set<String> ids(TableDefinition format, String column) {
    return editableTable(format)
        .rows()
        .map(row -> row.getOrDefault(column, ""))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private List<EditableTable> allTables() {
    return TableDefinition.ALL.stream().map(this::editableTable).toList();
  }

  private EditableTable editableTable(TableDefinition format) {
    return editableTables.computeIfAbsent(
        format, absent -> new EditableTable(format, base.byName().get(format.name())));
  }
}
