package io.replan.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A table of text.
 *
 * @param labels how many columns at the left hold words; the others hold figures
 */
public record ReportTable(int labels, List<String> header, List<List<String>> rows)
    implements ReportBlock {
  public ReportTable {
    header = List.copyOf(header);
    rows = rows.stream().<List<String>>map(List::copyOf).toList();
    for (List<String> row : rows) {
      if (row.size() != header.size()) {
        throw new IllegalArgumentException("The row " + row + " does not fit the header " + header);
      }
    }
  }

  /** Starts a grid with a row for each of these things, to be given its columns one by one. */
  public static <T> Columns<T> of(List<T> things) {
    return new Columns<>(things);
  }

  /** The columns of a grid. Labels stand to the left of figures. */
  public static final class Columns<T> {
    private final List<T> things;
    private final List<String> header = new ArrayList<>();
    private final List<Function<T, String>> cells = new ArrayList<>();
    private int labels;

    private Columns(List<T> things) {
      this.things = things;
    }

    public Columns<T> label(String heading, Function<T, String> cell) {
      header.add(labels, heading);
      cells.add(labels, cell);
      labels++;
      return this;
    }

    public Columns<T> figure(String heading, Function<T, String> cell) {
      header.add(heading);
      cells.add(cell);
      return this;
    }

    public ReportTable build() {
      return new ReportTable(labels, header, things.stream().map(this::row).toList());
    }

    private List<String> row(T thing) {
      return cells.stream().map(cell -> cell.apply(thing)).toList();
    }
  }
}
