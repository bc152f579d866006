package io.replan.tables.format;

import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetRow;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A table in long form whose columns have been identified, but whose cells are not parsed yet.
 *
 * @param rows each has one cell per column
 */
record RawTable(InputSheet sheet, List<ColumnDefinition> columns, List<RawRow> rows) {
  /**
   * One unparsed row.
   *
   * @param heading the sheet's heading above the value, for messages, if it differs from the
   *     column's name (as in a wide table); otherwise empty
   */
  record RawRow(SheetRow line, String heading) {}

  /** The distinct non-blank texts of a column, without cells that a workbook stores as numbers. */
  Set<String> distinctTexts(int column) {
    Set<String> texts = new LinkedHashSet<>();
    for (RawRow row : rows) {
      if (!row.line().numeric().contains(column)) {
        texts.add(row.line().cell(column));
      }
    }
    texts.remove("");
    return texts;
  }
}
