package io.replan.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A table of text.
 *
 * @param labels how many columns at the left hold labels; the others hold right-aligned numbers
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

  /** Starts a table with one row for each of these values. Columns are added one by one. */
  public static <T> Columns<T> of(List<T> values) {
    return new Columns<>(values);
  }

  /** Builds a table column by column. Label columns are placed to the left of number columns. */
  public static final class Columns<T> {
    private final List<T> values;
    private final List<String> header = new ArrayList<>();
    private final List<Function<T, String>> cells = new ArrayList<>();
    private int labels;

    private Columns(List<T> values) {
      this.values = values;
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

    /** A column in the format of {@link NumberFormats#amount}. */
    public Columns<T> amount(String heading, ToDoubleFunction<T> value) {
      return figure(heading, row -> NumberFormats.amount(value.applyAsDouble(row)));
    }

    public ReportTable build() {
      return new ReportTable(labels, header, values.stream().map(this::row).toList());
    }

    private List<String> row(T value) {
      return cells.stream().map(cell -> cell.apply(value)).toList();
    }
  }
}
