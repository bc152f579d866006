package io.replan.tables.overlay;

import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetFileReader;
import io.replan.tables.format.CanonicalRows;
import io.replan.tables.format.SingleTableReader;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The changes that a scenario or a patch makes to one table. */
record OverlayTable(TableDefinition format, CanonicalRows rows) {
  /** The sheets of a folder, a workbook or one CSV file, which messages name by their paths. */
  static List<InputSheet> sheetsAt(Path source, ValidationIssues issues) {
    List<InputSheet> sheets = SheetFileReader.read(source, TableDefinition::isTable, issues);
    return Files.isDirectory(source)
        ? sheets.stream()
            .map(
                sheet ->
                    new InputSheet(
                        sheet.name(),
                        source.resolve(sheet.file()).toString(),
                        sheet.separator(),
                        sheet.rows()))
            .toList()
        : sheets;
  }

  /**
   * Parses an overlay's sheets. A sheet with a problem is reported and left out, because an
   * unreadable cell reads as blank, and a blank key or action would change its row's meaning.
   *
   * @param source how messages refer to the overlay as a whole
   * @param noun what the overlay is, such as "scenario"
   */
  static List<OverlayTable> parse(
      List<InputSheet> sheets, String source, String noun, ValidationIssues issues) {
    List<OverlayTable> tables = new ArrayList<>();
    for (InputSheet sheet : sheets) {
      TableDefinition format = TableDefinition.named(sheet.name()).orElse(null);
      if (format != null) {
        CanonicalRows rows =
            SingleTableReader.read(sheet, OverlayRow.formatFor(format), Set.of(), issues);
        refuseUnknownColumns(sheet.file(), noun, issues);
        if (!issues.hasProblemIn(sheet.file())) {
          tables.add(new OverlayTable(format, rows));
        }
      } else if (!sheet.name().matches("(?i)notes|readme")) {
        List<String> names = TableDefinition.ALL.stream().map(TableDefinition::name).toList();
        issues.problem(
            sheet.file(),
            0,
            "",
            "no table has this name." + issues.didYouMean(sheet.name(), names));
      }
    }
    if (tables.isEmpty() && issues.problemCount() == 0) {
      issues.problem(source, 0, "", "a " + noun + " needs at least one table, such as lanes.csv.");
    }
    return tables;
  }

  List<OverlayRow> changes() {
    return rows.stream().map(row -> new OverlayRow(row, format)).toList();
  }

  /**
   * A network's tables may have extra columns. An overlay's may not: a misspelt key column would be
   * ignored, and the row would then match everything.
   */
  private static void refuseUnknownColumns(String file, String noun, ValidationIssues issues) {
    issues.list().stream()
        .filter(found -> found.file().equals(file) && found.message().contains("no such column"))
        .forEach(
            found ->
                issues.problem(
                    file,
                    found.row(),
                    found.column(),
                    "a " + noun + " may have only its table's columns, action and notes."));
  }
}
