package io.replan.tables.format;

import io.replan.tables.validation.ValidationIssues;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One table's parsed rows. They keep their file and row numbers for messages. */
public final class CanonicalRows implements Iterable<CanonicalRow> {
  private final String file;
  private final List<String> header;
  private final ValidationIssues issues;
  private final List<CanonicalRow> rows = new ArrayList<>();

  CanonicalRows(String file, List<String> header, ValidationIssues issues) {
    this.file = file;
    this.header = header;
    this.issues = issues;
  }

  /** Reads every cell. A row whose key cannot be read is reported and left out. */
  static CanonicalRows of(RawTable raw, NotationResolver notations, ValidationIssues issues) {
    List<ColumnDefinition> columns = raw.columns();
    var table =
        new CanonicalRows(
            raw.sheet().file(), columns.stream().map(ColumnDefinition::name).toList(), issues);
    List<ColumnCellParser> readers =
        IntStream.range(0, columns.size())
            .mapToObj(i -> new ColumnCellParser(raw, i, notations, issues))
            .toList();
    for (RawTable.RawRow rawRow : raw.rows()) {
      String[] cells = new String[columns.size()];
      boolean keyed = true;
      for (int i = 0; i < cells.length; i++) {
        ColumnDefinition column = columns.get(i);
        cells[i] = readers.get(i).read(rawRow);
        boolean wanted = column.mustBeFilled() || !rawRow.line().cell(i).isEmpty();
        keyed &= !(column.inKey() && wanted && cells[i].isEmpty());
      }
      if (keyed) {
        table.rows.add(new CanonicalRow(table, rawRow.line().number(), List.of(cells)));
      }
    }
    return table;
  }

  public String file() {
    return file;
  }

  public ValidationIssues issues() {
    return issues;
  }

  public Stream<CanonicalRow> stream() {
    return rows.stream();
  }

  @Override
  public Iterator<CanonicalRow> iterator() {
    return rows.iterator();
  }

  /** The first row for each key. Later rows with the same key are reported as problems. */
  public List<CanonicalRow> unique(List<String> key) {
    Map<String, CanonicalRow> first = new LinkedHashMap<>();
    for (CanonicalRow row : rows) {
      CanonicalRow earlier =
          first.putIfAbsent(String.join("\n", key.stream().map(row::text).toList()), row);
      if (earlier != null) {
        List<String> shown = key.stream().filter(header::contains).toList();
        row.problem(
            shown.get(0),
            "row "
                + earlier.number()
                + " has the same "
                + String.join(", ", shown)
                + ". Remove or merge one of them.");
      }
    }
    return List.copyOf(first.values());
  }

  public List<String> header() {
    return header;
  }

  int indexOf(String column) {
    return header.indexOf(column);
  }
}
