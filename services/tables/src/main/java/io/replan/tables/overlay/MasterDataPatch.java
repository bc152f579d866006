package io.replan.tables.overlay;

import io.replan.tables.BadInputException;
import io.replan.tables.Reading;
import io.replan.tables.Table;
import io.replan.tables.Tables;
import io.replan.tables.files.InputSheet;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalRows;
import io.replan.tables.format.SettingDefinitions;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.ValidationIssue;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Changed rows of a live network's tables. They follow the rules of a scenario, but some slips that
 * would only spoil a study are refused, since the sender sees no warnings and orders follow.
 */
public record MasterDataPatch(Tables changes) {
  private static final String SOURCE = "the patch";

  /**
   * Reads a folder, a workbook or one CSV file, and checks what can be checked without the network.
   *
   * @throws BadInputException listing the problems
   */
  public static MasterDataPatch read(Path source, Consumer<String> warn) {
    var issues = new ValidationIssues();
    List<OverlayTable> tables =
        parse(OverlayTable.sheetsAt(source, issues), source.toString(), issues);
    issues.list().forEach(warning -> warn.accept(warning.toString()));
    Map<String, Table> byName = new LinkedHashMap<>();
    tables.forEach(table -> byName.put(table.format().name(), canonical(table.rows())));
    return new MasterDataPatch(new Tables(byName));
  }

  /** The {@code name} setting of a patch that was {@link #read}, if it has one. */
  public Optional<String> networkName() {
    Table settings = changes.byName().get(TableDefinition.SETTINGS.name());
    if (settings == null
        || !settings.header().containsAll(TableDefinition.SETTINGS.columnNames())) {
      return Optional.empty();
    }
    return settings.rows().stream()
        .filter(
            row -> !row.isEmpty() && row.get(settings.header().indexOf("setting")).equals("name"))
        .map(row -> row.get(settings.header().indexOf("value")))
        .filter(name -> !name.isEmpty())
        .findFirst();
  }

  /**
   * The patched master data. The given tables are canonical, and are not changed.
   *
   * @throws BadInputException listing the problems, by the patch's table, row and column
   */
  public Reading applyTo(Tables current) {
    var issues = new ValidationIssues();
    List<InputSheet> sheets =
        changes.byName().entrySet().stream()
            .filter(
                table -> !table.getValue().rows().isEmpty() || !table.getValue().header().isEmpty())
            .map(
                table ->
                    InputSheet.of(
                        table.getKey(), table.getValue().header(), table.getValue().rows()))
            .toList();
    return new OverlayMerge(SOURCE, current, issues).apply(parse(sheets, SOURCE, issues));
  }

  private static List<OverlayTable> parse(
      List<InputSheet> sheets, String source, ValidationIssues issues) {
    List<OverlayTable> tables = OverlayTable.parse(sheets, source, "patch", issues);
    Map<TableDefinition, String> files = new HashMap<>();
    for (OverlayTable table : tables) {
      String earlier = files.putIfAbsent(table.format(), table.rows().file());
      if (earlier != null) {
        issues.problem(table.rows().file(), 0, "", earlier + " holds this table too. Remove one.");
      }
      table.changes().forEach(change -> checkKey(change, table.format()));
    }
    BadInputException.throwIfProblems(issues);
    return tables;
  }

  private static void checkKey(OverlayRow change, TableDefinition format) {
    CanonicalRow row = change.row();
    if (change.filledKeyColumns().isEmpty()) {
      row.problem(
          format.keyNames().get(0),
          "the row's key is blank. Fill it, or write * to change every row.");
    } else if (format.equals(TableDefinition.SETTINGS) && !change.hasWildcard()) {
      List<String> names = SettingDefinitions.published();
      String name = row.text("setting");
      if (!names.contains(name)) {
        row.problem(
            "setting",
            ValidationIssue.quoted(name)
                + " is not a setting that a patch can change."
                + row.table().issues().didYouMean(name, names));
      }
    }
  }

  /** Empty rows keep the others at their numbers, so that the service's errors fit the file. */
  private static Table canonical(CanonicalRows rows) {
    List<List<String>> cells = new ArrayList<>();
    for (CanonicalRow row : rows) {
      while (cells.size() + 2 < row.number()) {
        cells.add(List.of());
      }
      cells.add(row.cells());
    }
    return new Table(rows.header(), cells);
  }
}
