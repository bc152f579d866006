package io.replan.tables.files;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A non-empty row of an input sheet.
 *
 * @param numeric the indexes of the cells that a workbook stores as numbers; their text always has
 *     a decimal point
 */
public record SheetRow(int number, List<String> cells, Set<Integer> numeric) {
  /** A copy with only these cells, in this order. */
  public SheetRow select(List<Integer> indexes) {
    List<String> picked = List.copyOf(indexes.stream().map(this::cell).toList());
    if (numeric.isEmpty()) {
      return picked.equals(cells) ? this : new SheetRow(number, picked, numeric);
    }
    List<Integer> moved =
        IntStream.range(0, indexes.size())
            .filter(i -> numeric.contains(indexes.get(i)))
            .boxed()
            .toList();
    return new SheetRow(number, picked, Set.copyOf(moved));
  }

  /** A copy with one more text cell. */
  public SheetRow append(String cell) {
    return new SheetRow(number, Stream.concat(cells.stream(), Stream.of(cell)).toList(), numeric);
  }

  public String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }
}
