package io.replan.tables;

import io.replan.core.network.MasterData;
import io.replan.core.network.Network;
import io.replan.core.network.Settings;
import io.replan.tables.files.CsvSheetReader;
import io.replan.tables.files.InputSheet;
import io.replan.tables.files.SheetFileReader;
import io.replan.tables.format.CanonicalTables;
import io.replan.tables.format.TableDefinition;
import io.replan.tables.masterdata.MasterDataReader;
import io.replan.tables.masterdata.NetworkSettingsReader;
import io.replan.tables.masterdata.PlausibilityChecks;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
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
        .map(table -> InputSheet.of(table.getKey(), table.getValue()))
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
    Map<String, String> implied =
        Map.of("name", settings.name(), "start", settings.start().toString());
    return new Reading(
        transcript.tables(implied), findings.problemCount() == 0 ? network : null, findings.list());
  }
}
