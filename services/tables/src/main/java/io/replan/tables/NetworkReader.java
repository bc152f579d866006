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
 * Reads a network: files become sheets, sheets become canonical rows, and rows become master data.
 * Bad input never throws here; it is in the {@link Reading}. The clock supplies a blank {@code
 * start}.
 */
public final class NetworkReader {
  private static final String UNNAMED = "network";

  private NetworkReader() {}

  /** Reads a folder of CSV files or a workbook. */
  public static Reading read(Path source) {
    return read(source, Clock.systemUTC());
  }

  public static Reading read(Path source, Clock clock) {
    var findings = new ValidationIssues();
    List<InputSheet> sheets = SheetFileReader.read(source, TableDefinition::isTable, findings);
    return read(SheetFileReader.nameOf(source), sheets, clock, findings);
  }

  /** Reads published tables. They must state their start, to read the same on any day. */
  public static Reading read(Tables tables) {
    return read(UNNAMED, sheetsOf(tables), null, new ValidationIssues());
  }

  /** Reads tables as someone wrote them into an event, which may leave out name and start. */
  public static Reading read(Tables tables, String name, Clock clock) {
    return read(name, sheetsOf(tables), clock, new ValidationIssues());
  }

  /** Reads an uploaded workbook. */
  public static Reading readWorkbook(String fileName, byte[] bytes, Clock clock) {
    var findings = new ValidationIssues();
    List<InputSheet> sheets =
        SheetFileReader.workbook(fileName, bytes, TableDefinition::isTable, findings);
    return read(SheetFileReader.withoutExtension(fileName), sheets, clock, findings);
  }

  /** Reads CSV texts, given by table name. */
  public static Reading readCsv(String name, Map<String, String> texts, Clock clock) {
    var findings = new ValidationIssues();
    List<InputSheet> sheets = new ArrayList<>();
    texts.forEach(
        (table, text) -> sheets.add(CsvSheetReader.parse(table, table + ".csv", text, findings)));
    return read(name, sheets, clock, findings);
  }

  private static List<InputSheet> sheetsOf(Tables tables) {
    return tables.byName().entrySet().stream()
        .map(
            table ->
                InputSheet.of(table.getKey(), table.getValue().header(), table.getValue().rows()))
        .toList();
  }

  private static Reading read(
      String name, List<InputSheet> sheets, @Nullable Clock clock, ValidationIssues findings) {
    if (sheets.isEmpty() && findings.problemCount() > 0) {
      return new Reading(new Tables(Map.of()), null, findings.list());
    }
    var transcript = new CanonicalTables(sheets, findings);
    Settings settings = NetworkSettingsReader.read(transcript, name, clock);
    MasterData data = MasterDataReader.read(transcript, settings);
    var network = new Network(data);
    if (findings.problemCount() == 0) {
      PlausibilityChecks.check(transcript, network);
    }
    return new Reading(
        toTables(transcript, settings),
        findings.problemCount() == 0 ? network : null,
        findings.list());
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
