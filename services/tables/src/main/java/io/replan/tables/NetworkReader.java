package io.replan.tables;

import io.replan.core.network.MasterData;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.tables.files.CsvSheetReader;
import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetFileReader;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalRows;
import io.replan.tables.format.CanonicalTables;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.validation.ValidationIssues;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a network from files or tables. Files are parsed into sheets, sheets into canonical rows,
 * and rows into master data. Bad input does not throw here: it is reported in the {@link Reading}.
 * The clock gives the default for the {@code start} setting.
 */
public final class NetworkReader {
  private static final String UNNAMED = "network";

  private NetworkReader() {}

  /** Reads a folder of CSV files or a workbook. */
  public static Reading read(Path source) {
    return read(source, Clock.systemUTC());
  }

  public static Reading read(Path source, Clock clock) {
    var issues = new ValidationIssues();
    List<InputSheet> sheets = SheetFileReader.read(source, TableDefinition::isTable, issues);
    return read(SheetFileReader.nameOf(source), sheets, clock, issues);
  }

  /**
   * Reads published tables. They must set {@code start}, so that the result is the same on any day.
   */
  public static Reading read(Tables tables) {
    return read(UNNAMED, sheetsOf(tables), null, new ValidationIssues());
  }

  /** Reads the tables of a user's event, where the name and start settings are optional. */
  public static Reading read(Tables tables, String name, Clock clock) {
    return read(name, sheetsOf(tables), clock, new ValidationIssues());
  }

  /** Reads an uploaded workbook. */
  public static Reading readWorkbook(String fileName, byte[] bytes, Clock clock) {
    var issues = new ValidationIssues();
    List<InputSheet> sheets =
        SheetFileReader.workbook(fileName, bytes, TableDefinition::isTable, issues);
    return read(SheetFileReader.withoutExtension(fileName), sheets, clock, issues);
  }

  /** Reads CSV texts, given by table name. */
  public static Reading readCsv(String name, Map<String, String> texts, Clock clock) {
    var issues = new ValidationIssues();
    List<InputSheet> sheets = new ArrayList<>();
    texts.forEach(
        (table, text) -> sheets.add(CsvSheetReader.parse(table, table + ".csv", text, issues)));
    return read(name, sheets, clock, issues);
  }

  private static List<InputSheet> sheetsOf(Tables tables) {
    return tables.byName().entrySet().stream()
        .map(
            table ->
                InputSheet.of(table.getKey(), table.getValue().header(), table.getValue().rows()))
        .toList();
  }

  private static Reading read(
      String name, List<InputSheet> sheets, @Nullable Clock clock, ValidationIssues issues) {
    if (sheets.isEmpty() && issues.problemCount() > 0) {
      return new Reading(new Tables(Map.of()), null, issues.list());
    }
    var tables = new CanonicalTables(sheets, issues);
    Settings settings = NetworkSettingsReader.read(tables, name, clock);
    MasterData data = MasterDataReader.read(tables, settings);
    var network = new Network(data);
    if (issues.problemCount() == 0) {
      PlausibilityChecks.check(tables, network);
    }
    return new Reading(
        toTables(tables, settings), issues.problemCount() == 0 ? network : null, issues.list());
  }

  /** The name and start are always written, so that the tables read the same anywhere, any day. */
  private static Tables toTables(CanonicalTables canonical, Settings settings) {
    Map<String, String> defaults =
        Map.of("name", settings.name(), "start", settings.start().toString());
    Map<String, Table> byName = new LinkedHashMap<>();
    for (TableDefinition table : TableDefinition.ALL) {
      if (table.equals(TableDefinition.SETTINGS)) {
        byName.put(table.name(), new Table(table.columnNames(), canonical.settingRows(defaults)));
      } else if (canonical.has(table)) {
        CanonicalRows rows = canonical.rows(table);
        byName.put(
            table.name(),
            new Table(rows.header(), rows.stream().map(CanonicalRow::cells).toList()));
      }
    }
    return new Tables(byName);
  }
}
