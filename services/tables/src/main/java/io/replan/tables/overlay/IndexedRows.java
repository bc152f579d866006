package io.replan.tables.overlay;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A table's rows in order, with a hash index on each set of key columns that is searched. Without
 * them, a patch would cost its own rows times those of the table.
 */
final class IndexedRows {
  private final Set<EditableRow> rows = new LinkedHashSet<>();
  private final Map<List<String>, Map<List<String>, Set<EditableRow>>> indexes = new HashMap<>();

  Stream<EditableRow> stream() {
    return rows.stream();
  }

  void add(EditableRow row) {
    rows.add(row);
    indexes.forEach((columns, index) -> bucket(index, columns, row).add(row));
  }

  void remove(EditableRow row) {
    rows.remove(row);
    indexes.forEach((columns, index) -> bucket(index, columns, row).remove(row));
  }

  /** The rows that have exactly these cells in these key columns. */
  List<EditableRow> find(List<String> columns, UnaryOperator<String> cell) {
    return List.copyOf(
        indexes
            .computeIfAbsent(columns, this::index)
            .getOrDefault(columns.stream().map(cell).toList(), Set.of()));
  }

  private Map<List<String>, Set<EditableRow>> index(List<String> columns) {
    Map<List<String>, Set<EditableRow>> index = new HashMap<>();
    rows.forEach(row -> bucket(index, columns, row).add(row));
    return index;
  }

  private static Set<EditableRow> bucket(
      Map<List<String>, Set<EditableRow>> index, List<String> columns, EditableRow row) {
    return index.computeIfAbsent(
        columns.stream().map(row::cell).toList(), key -> new LinkedHashSet<>(2));
  }
}
