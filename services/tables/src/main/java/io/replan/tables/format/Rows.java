package io.replan.tables.format;

import io.replan.tables.Findings;
import io.replan.tables.Table;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's canonical rows, which still know where they came from. */
public final class Rows implements Iterable<Row> {
  private final String file;
  private final List<String> header;
  private final Findings findings;
  private final List<Row> rows = new ArrayList<>();

  Rows(String file, List<String> header, Findings findings) {
    this.file = file;
    this.header = header;
    this.findings = findings;
  }

  /** Reads every cell. A row whose key cannot be read is reported and left out. */
  static Rows of(Grid grid, Notations notations, Findings findings) {
    List<Column> columns = grid.columns();
    var table =
        new Rows(grid.sheet().file(), columns.stream().map(Column::name).toList(), findings);
    List<ColumnReader> readers =
        IntStream.range(0, columns.size())
            .mapToObj(i -> new ColumnReader(grid, i, notations, findings))
            .toList();
    for (Grid.Entry entry : grid.rows()) {
      String[] cells = new String[columns.size()];
      boolean keyed = true;
      for (int i = 0; i < cells.length; i++) {
        Column column = columns.get(i);
        cells[i] = readers.get(i).read(entry);
        boolean wanted = column.mustBeFilled() || !entry.line().cell(i).isEmpty();
        keyed &= !(column.inKey() && wanted && cells[i].isEmpty());
      }
      if (keyed) {
        table.rows.add(new Row(table, entry.line().number(), List.of(cells)));
      }
    }
    return table;
  }

  public String file() {
    return file;
  }

  public Findings findings() {
    return findings;
  }

  public Stream<Row> stream() {
    return rows.stream();
  }

  @Override
  public Iterator<Row> iterator() {
    return rows.iterator();
  }

  /** The rows but for those that repeat a key, which are reported. */
  public List<Row> unique(List<String> key) {
    Map<String, Row> first = new LinkedHashMap<>();
    for (Row row : rows) {
      Row earlier = first.putIfAbsent(String.join("\n", key.stream().map(row::text).toList()), row);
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

  public Table table() {
    return new Table(header, rows.stream().map(Row::cells).toList());
  }

  int indexOf(String column) {
    return header.indexOf(column);
  }
}
