package io.replan.tables.format;

import io.replan.tables.Findings;
import io.replan.tables.files.Sheet;
import io.replan.tables.files.SheetFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Reads a table that stands by itself, with the same care as a network's. */
public final class SingleTable {
  private SingleTable() {}

  /** Reads a CSV file, or a workbook's first sheet. */
  public static Rows read(Path file, TableFormat format, Findings findings) {
    return read(file, format, Set.of(), findings);
  }

  /** The items are those that may head the columns of a wide form. */
  public static Rows read(Path file, TableFormat format, Set<String> items, Findings findings) {
    List<Sheet> sheets = List.of();
    if (Files.isDirectory(file)) {
      findings.problem(file.toString(), 0, "", "this is a folder. Name a CSV file or a workbook.");
    } else {
      sheets = SheetFiles.read(file, any -> true, findings);
    }
    return sheets.isEmpty()
        ? new Rows(file.toString(), List.of(), findings)
        : read(sheets.get(0), format, items, findings);
  }

  public static Rows read(Sheet sheet, TableFormat format, Set<String> items, Findings findings) {
    if (sheet.rows().isEmpty() && !findings.hasProblemIn(sheet.file())) {
      findings.problem(sheet.file(), 0, "", "this table is empty.");
    }
    Grid grid = sheet.rows().isEmpty() ? null : new Layout(sheet, format, findings).toRawTable(items);
    return grid == null
        ? new Rows(sheet.file(), List.of(), findings)
        : Rows.of(grid, new Notations(List.of(grid), null), findings);
  }
}
