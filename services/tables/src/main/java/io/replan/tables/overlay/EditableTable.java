package io.replan.tables.overlay;

import io.replan.tables.Table;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.ColumnDefinition;
import io.replan.tables.format.TableDefinition;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mutable copy of a network's table. Each row remembers the overlay row that last changed it, so
 * that an error in the merged table can be reported there.
 */
final class EditableTable {
  /** Looking for a typing mistake reads the whole table, so only the first problems get that. */
  private static final int MAX_DIAGNOSED = 100;

  private final TableDefinition format;
  private final List<String> originalHeader;
  private final IndexedRows entries = new IndexedRows();

  EditableTable(TableDefinition format, @Nullable Table table) {
    this.format = format;
    originalHeader = table == null ? List.of() : table.header();
    if (table != null) {
      for (List<String> row : table.rows()) {
        EditableRow entry = new EditableRow();
        IntStream.range(0, row.size())
            .forEach(i -> entry.cells.put(table.header().get(i), row.get(i)));
        entries.add(entry);
      }
    }
  }

  /** Applies all {@code keep} rows together first, then every row in file order. */
  void apply(List<OverlayRow> changes) {
    List<OverlayRow> keeps =
        changes.stream().filter(change -> change.action() == OverlayAction.KEEP).toList();
    if (!keeps.isEmpty()) {
      Set<EditableRow> kept = new HashSet<>();
      keeps.forEach(keep -> kept.addAll(matching(keep)));
      entries.stream().filter(entry -> !kept.contains(entry)).toList().forEach(entries::remove);
    }
    for (OverlayRow change : changes) {
      if ((change.action() == OverlayAction.SCALE || change.action() == OverlayAction.CLEAR)
          && change.values().isEmpty()) {
        change
            .row()
            .problem("action", "this row fills no column to " + change.action().keyword() + ".");
      }
      switch (change.action()) {
        case SET, KEEP -> set(change);
        case ADD -> add(change);
        case SCALE -> scale(change);
        case CLEAR -> write(change, matching(change), (column, old) -> "");
        case DROP -> matching(change).forEach(entries::remove);
      }
    }
  }

  /** The rows, which may be changed in place. */
  Stream<Map<String, String>> rows() {
    return entries.stream().map(entry -> entry.cells);
  }

  void removeIf(Predicate<Map<String, String>> unwanted) {
    entries.stream().filter(entry -> unwanted.test(entry.cells)).toList().forEach(entries::remove);
  }

  /** The row of {@link #table} with this number. The header is row 1. */
  Optional<EditableRow> row(int number) {
    return number < 2 ? Optional.empty() : entries.stream().skip(number - 2L).findFirst();
  }

  /** The table, with the columns that it had and those that it needs now. */
  Table table() {
    List<String> header =
        format.columns().stream()
            .filter(
                column ->
                    column.mustBeFilled()
                        || originalHeader.contains(column.name())
                        || entries.stream().anyMatch(entry -> !entry.cell(column.name()).isEmpty()))
            .map(ColumnDefinition::name)
            .toList();
    return new Table(
        header,
        rows()
            .map(cells -> header.stream().map(column -> cells.getOrDefault(column, "")).toList())
            .toList());
  }

  private void set(OverlayRow change) {
    List<EditableRow> rows = entries.find(format.keyNames(), change.row()::text);
    if (rows.isEmpty()) {
      rows = find(change);
    }
    if (!rows.isEmpty()) {
      write(change, rows, (column, old) -> change.row().text(column));
    } else if (change.action() == OverlayAction.SET) {
      add(change);
    }
  }

  /** Adds a row. A lane for one item inherits the values of the all-items lane, if there is one. */
  private void add(OverlayRow change) {
    if (!change.hasCompleteKey()) {
      reportUnmatched(change, " A new row needs its whole key, with no * or |.");
      return;
    }
    EditableRow added = new EditableRow();
    if (format.equals(TableDefinition.LANES)) {
      entries
          .find(format.keyNames(), column -> column.equals("item") ? "" : change.row().text(column))
          .forEach(lane -> added.cells.putAll(lane.cells));
    }
    added.cells.putAll(change.cells());
    added.author = change.row();
    entries.add(added);
  }

  private void scale(OverlayRow change) {
    List<ColumnDefinition> textColumns =
        change.values().stream().filter(column -> !OverlayRow.isNumeric(column)).toList();
    textColumns.forEach(
        column -> change.row().problem(column.name(), "only figures can be scaled."));
    List<EditableRow> rows = matching(change);
    for (ColumnDefinition column : change.values()) {
      if (!rows.isEmpty()
          && rows.stream().allMatch(row -> row.cells.getOrDefault(column.name(), "").isEmpty())) {
        change
            .row()
            .problem(
                column.name(),
                "this column is blank in all the rows that match, so there is nothing to scale.");
      }
    }
    if (textColumns.isEmpty()) {
      write(
          change,
          rows,
          (column, old) -> old.isEmpty() ? "" : product(old, change.row().text(column)));
    }
  }

  private static String product(String one, String other) {
    return new BigDecimal(one)
        .multiply(new BigDecimal(other), MathContext.DECIMAL64)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static void write(
      OverlayRow change, List<EditableRow> rows, BiFunction<String, String, String> cell) {
    for (ColumnDefinition column : change.values()) {
      for (EditableRow entry : rows) {
        entry.cells.put(
            column.name(), cell.apply(column.name(), entry.cells.getOrDefault(column.name(), "")));
        entry.author = change.row();
      }
    }
  }

  private List<EditableRow> find(OverlayRow change) {
    return change.hasWildcard()
        ? entries.stream().filter(entry -> change.matches(entry.cells)).toList()
        : entries.find(change.filledKeyColumns(), change.row()::text);
  }

  private List<EditableRow> matching(OverlayRow change) {
    List<EditableRow> rows = find(change);
    if (rows.isEmpty()) {
      reportUnmatched(change, "");
    }
    return rows;
  }

  /** Reports a key that matches nothing, naming the first cell that looks like a typing mistake. */
  private void reportUnmatched(OverlayRow change, String advice) {
    CanonicalRow row = change.row();
    String problem = "no row of " + format.name() + " has this key.";
    boolean diagnose = row.table().issues().problemCount() < MAX_DIAGNOSED;
    for (String column : diagnose ? format.keyNames() : List.<String>of()) {
      Set<String> known =
          rows()
              .map(cells -> cells.getOrDefault(column, ""))
              .collect(Collectors.toCollection(TreeSet::new));
      String fix =
          row.has(column) && !known.contains(row.text(column))
              ? row.table().issues().didYouMean(row.text(column), known)
              : "";
      if (!fix.isEmpty()) {
        row.problem(column, problem + fix);
        return;
      }
    }
    row.problem("", problem + advice);
  }
}
