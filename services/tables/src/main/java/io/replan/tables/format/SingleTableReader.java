package io.replan.tables.format;

import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetFileReader;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Reads a table that stands by itself, with the same care as a network's. */
public final class SingleTableReader {
  private SingleTableReader() {}

  /** Reads a CSV file, or a workbook's first sheet. */
  public static CanonicalRows read(Path file, TableDefinition format, ValidationIssues findings) {
    return read(file, format, Set.of(), findings);
  }

  /** The items are those that may head the columns of a wide form. */
  public static CanonicalRows read(
      Path file, TableDefinition format, Set<String> items, ValidationIssues findings) {
    List<InputSheet> sheets = List.of();
    if (Files.isDirectory(file)) {
      findings.problem(file.toString(), 0, "", "this is a folder. Name a CSV file or a workbook.");
    } else {
      sheets = SheetFileReader.read(file, any -> true, findings);
    }
    return sheets.isEmpty()
        ? new CanonicalRows(file.toString(), List.of(), findings)
        : read(sheets.get(0), format, items, findings);
  }

  public static CanonicalRows read(
      InputSheet sheet, TableDefinition format, Set<String> items, ValidationIssues findings) {
    if (sheet.rows().isEmpty() && !findings.hasProblemIn(sheet.file())) {
      findings.problem(sheet.file(), 0, "", "this table is empty.");
    }
    RawTable grid =
        sheet.rows().isEmpty() ? null : new SheetLayout(sheet, format, findings).toRawTable(items);
    return grid == null
        ? new CanonicalRows(sheet.file(), List.of(), findings)
        : CanonicalRows.of(grid, new NotationResolver(List.of(grid), null), findings);
  }
}
