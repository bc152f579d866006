package io.replan.web.actions;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.replan.tables.Table;
import io.replan.tables.Tables;
import io.replan.tables.format.TableDefinition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * The rows added, changed and removed between two versions of a table.
 *
 * @param examples descriptions of the first few differences
 */
@Schema(name = "Difference")
public record TableDiff(String table, int added, int changed, int removed, List<String> examples) {
  private static final int MAX_EXAMPLES = 20;

  /** Only the tables that differ. */
  static List<TableDiff> between(Tables before, Tables after) {
    return TableDefinition.ALL.stream()
        .map(format -> of(format.name(), rows(before, format), rows(after, format)))
        .filter(difference -> !difference.examples().isEmpty())
        .toList();
  }

  private static TableDiff of(
      String table,
      Map<List<String>, Map<String, String>> before,
      Map<List<String>, Map<String, String>> after) {
    List<List<String>> added =
        after.keySet().stream().filter(key -> !before.containsKey(key)).toList();
    List<List<String>> removed =
        before.keySet().stream().filter(key -> !after.containsKey(key)).toList();
    List<List<String>> changed =
        after.keySet().stream()
            .filter(key -> before.containsKey(key) && !before.get(key).equals(after.get(key)))
            .toList();
    Stream<String> changes =
        changed.stream()
            .map(
                key ->
                    label(key)
                        + ": "
                        + cells(requireNonNull(before.get(key)), requireNonNull(after.get(key))));
    Stream<String> others =
        Stream.concat(
            removed.stream().map(key -> label(key) + ": removed"),
            added.stream().map(key -> label(key) + ": added"));
    return new TableDiff(
        table,
        added.size(),
        changed.size(),
        removed.size(),
        Stream.concat(changes, others).limit(MAX_EXAMPLES).toList());
  }

  /**
   * The non-empty cells of each row, by the row's key. If the table has no key or the key repeats,
   * all the row's cells serve as its key.
   */
  private static Map<List<String>, Map<String, String>> rows(
      Tables tables, TableDefinition format) {
    Table table = tables.byName().getOrDefault(format.name(), new Table(List.of(), List.of()));
    Map<List<String>, Map<String, String>> rows = new LinkedHashMap<>();
    for (List<String> row : table.rows()) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (int i = 0; i < Math.min(row.size(), table.header().size()); i++) {
        if (!row.get(i).isEmpty()) {
          cells.put(table.header().get(i), row.get(i));
        }
      }
      List<String> key =
          format.keyNames().stream().map(column -> cells.getOrDefault(column, "")).toList();
      rows.put(rows.containsKey(key) || key.isEmpty() ? List.copyOf(cells.values()) : key, cells);
    }
    return rows;
  }

  private static String label(List<String> key) {
    return key.stream().filter(cell -> !cell.isEmpty()).collect(joining(" · "));
  }

  private static String cells(Map<String, String> before, Map<String, String> after) {
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(column -> !Objects.equals(before.get(column), after.get(column)))
        .map(
            column ->
                "%s %s → %s"
                    .formatted(
                        column,
                        before.getOrDefault(column, "blank"),
                        after.getOrDefault(column, "blank")))
        .collect(joining(", "));
  }
}
