package io.replan.tables.format;

import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetFileReader;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Reads a standalone table, such as recorded demand, with the same parsing and checks as a
 * network's.
 */
public final class SingleTableReader {
  private SingleTableReader() {}

  /** Reads a CSV file, or a workbook's first sheet. */
  public static CanonicalRows read(Path file, TableDefinition format, ValidationIssues issues) {
    return read(file, format, Set.of(), issues);
  }

  /** As above, where the given item ids may be column headings in a wide table. */
  public static CanonicalRows read(
      Path file, TableDefinition format, Set<String> items, ValidationIssues issues) {
    List<InputSheet> sheets = List.of();
    if (Files.isDirectory(file)) {
      issues.problem(file.toString(), 0, "", "this is a folder. Name a CSV file or a workbook.");
    } else {
      sheets = SheetFileReader.read(file, any -> true, issues);
    }
    return sheets.isEmpty()
        ? new CanonicalRows(file.toString(), List.of(), issues)
        : read(sheets.get(0), format, items, issues);
  }

  public static CanonicalRows read(
      InputSheet sheet, TableDefinition format, Set<String> items, ValidationIssues issues) {
    if (sheet.rows().isEmpty() && !issues.hasProblemIn(sheet.file())) {
      issues.problem(sheet.file(), 0, "", "this table is empty.");
    }
    RawTable raw =
        sheet.rows().isEmpty() ? null : new SheetLayout(sheet, format, issues).toRawTable(items);
    return raw == null
        ? new CanonicalRows(sheet.file(), List.of(), issues)
        : CanonicalRows.of(raw, new NotationResolver(List.of(raw), null), issues);
  }
}
