package io.replan.tables.format;

import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetRow;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A table in long form whose columns are known, and whose cells are still as they were written.
 *
 * @param rows each with one cell for each of the columns
 */
record RawTable(InputSheet sheet, List<ColumnDefinition> columns, List<RawRow> rows) {
  /**
   * A row.
   *
   * @param heading the column that its value stood in, where the sheet's layout was another
   */
  record RawRow(SheetRow line, String heading) {}

  /** The different texts of a column whose notation is open. */
  Set<String> distinctTexts(int column) {
    Set<String> texts = new LinkedHashSet<>();
    for (RawRow entry : rows) {
      if (!entry.line().numeric().contains(column)) {
        texts.add(entry.line().cell(column));
      }
    }
    texts.remove("");
    return texts;
  }
}
