package io.replan.tables.overlay;

import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.ColumnDefinition;
import io.replan.tables.format.ColumnType;
import io.replan.tables.format.TableDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * One row of a scenario's or a patch's table. In its key, {@code *} matches any text and {@code |}
 * separates alternatives.
 */
final class OverlayRow {
  private static final String ACTION = "action";
  private static final Pattern WILDCARD = Pattern.compile("[*|]");

  private final CanonicalRow row;
  private final TableDefinition format;
  private final Map<String, Predicate<String>> key = new LinkedHashMap<>();

  OverlayRow(CanonicalRow row, TableDefinition format) {
    this.row = row;
    this.format = format;
    format.keyNames().stream()
        .filter(row::has)
        .forEach(column -> key.put(column, matcher(row.text(column))));
  }

  /**
   * The format of an overlay table: the table's own columns plus {@code action}. Any cell may be
   * blank, and numbers have no range because they may be scale factors.
   */
  static TableDefinition formatFor(TableDefinition table) {
    List<ColumnDefinition> columns = new ArrayList<>();
    columns.add(
        ColumnDefinition.optional(
            ACTION, ColumnType.oneOf(OverlayAction.values()), "What the row does."));
    for (ColumnDefinition column : table.columns()) {
      ColumnType type = isNumeric(column) ? ColumnType.between(-1e15, 1e15) : column.type();
      columns.add(
          column.inKey()
              ? ColumnDefinition.optionalKey(column.name(), type, column.note())
              : ColumnDefinition.optional(column.name(), type, column.note()));
    }
    return new TableDefinition(table.name(), columns);
  }

  static boolean isNumeric(ColumnDefinition column) {
    return column.type() instanceof ColumnType.Numeric;
  }

  CanonicalRow row() {
    return row;
  }

  OverlayAction action() {
    return row.keyword(ACTION, OverlayAction.SET);
  }

  /** A blank cell of the key matches anything. */
  boolean matches(Map<String, String> cells) {
    return key.entrySet().stream()
        .allMatch(part -> part.getValue().test(cells.getOrDefault(part.getKey(), "")));
  }

  /** The key columns in which this row has a value. */
  List<String> filledKeyColumns() {
    return List.copyOf(key.keySet());
  }

  boolean hasWildcard() {
    return key.keySet().stream().anyMatch(column -> WILDCARD.matcher(row.text(column)).find());
  }

  /** Whether the key is complete and has no wildcard, so that it can identify a new row. */
  boolean hasCompleteKey() {
    return !hasWildcard()
        && format.columns().stream()
            .filter(ColumnDefinition::inKey)
            .allMatch(column -> row.has(column.name()) || !column.mustBeFilled());
  }

  /** The non-key columns in which this row has a value. */
  List<ColumnDefinition> values() {
    return format.columns().stream()
        .filter(column -> !column.inKey() && row.has(column.name()))
        .toList();
  }

  /** The non-blank cells, by column name. */
  Map<String, String> cells() {
    Map<String, String> cells = new HashMap<>();
    format.columnNames().stream()
        .filter(row::has)
        .forEach(column -> cells.put(column, row.text(column)));
    return cells;
  }

  private static Predicate<String> matcher(String text) {
    List<List<String>> choices =
        Pattern.compile("\\|")
            .splitAsStream(text)
            .map(choice -> List.of(choice.strip().split("\\*", -1)))
            .toList();
    return cell -> cell.equals(text) || choices.stream().anyMatch(parts -> fits(cell, parts));
  }

  /** Whether the cell consists of these parts in order, with any text between them. */
  private static boolean fits(String cell, List<String> parts) {
    String last = parts.get(parts.size() - 1);
    if (parts.size() == 1 || !cell.startsWith(parts.get(0))) {
      return parts.size() == 1 && cell.equals(last);
    }
    int from = 0;
    for (String part : parts.subList(0, parts.size() - 1)) {
      int at = cell.indexOf(part, from);
      if (at < 0) {
        return false;
      }
      from = at + part.length();
    }
    return cell.substring(from).endsWith(last);
  }
}
