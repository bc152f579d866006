package io.replan.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.network.Settings;
import io.replan.tables.NetworkReader;
import io.replan.tables.Tables;
import io.replan.tables.format.TableDefinition;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The three-echelon example, which the build copies into the jar. */
final class DemoNetwork {
  private static final String NAME = "three-echelon";
  private static final String SETTINGS = TableDefinition.SETTINGS.name();

  private DemoNetwork() {}

  /**
   * The example's tables, adjusted for the demo. The gap and time limit are loose, because a
   * simulated day lasts seconds. The start date is never before today, so that an event that a user
   * dates now is not rejected as being in the future.
   */
  static Tables tables(Clock clock) {
    Map<String, String> files = new LinkedHashMap<>();
    TableDefinition.ALL.forEach(
        table -> bundled(table.name()).ifPresent(csv -> files.put(table.name(), csv)));
    Settings example = NetworkReader.readCsv(NAME, files, clock).network().settings();
    LocalDate today = example.dayOf(clock.instant());
    set(files, "start", today.isAfter(example.start()) ? today : example.start());
    set(files, "gap", 0.005);
    set(files, "time_limit_seconds", 10);
    return NetworkReader.readCsv(NAME, files, clock).tables();
  }

  private static void set(Map<String, String> files, String setting, Object value) {
    files.computeIfPresent(
        SETTINGS,
        (table, csv) ->
            csv.replaceAll("(?m)^" + setting + ",.*\\R?", "").strip()
                + "\n"
                + setting
                + ","
                + value);
  }

  private static Optional<String> bundled(String table) {
    try (InputStream in = DemoNetwork.class.getResourceAsStream(NAME + "/" + table + ".csv")) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
