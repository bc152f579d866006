package io.replan.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.replan.core.network.Settings;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.Tables;
import io.replan.tables.format.TableFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The three-echelon example, which the build copies into the jar. */
final class DemoNetwork {
  private static final String NAME = "three-echelon";

  private DemoNetwork() {}

  /**
   * It starts today once the example's own start has passed. Its clock is then never behind the
   * real one, so an event that a user dates now is not refused as lying in the future.
   */
  static Tables tables(Clock clock) {
    Map<String, String> files = new LinkedHashMap<>();
    TableFormat.ALL.forEach(
        table -> bundled(table.name()).ifPresent(csv -> files.put(table.name(), csv)));
    Reading example = NetworkReader.readCsv(NAME, files, clock);
    Settings settings = example.network().settings();
    if (!settings.start().isBefore(settings.dayOf(clock.instant()))) {
      return example.tables();
    }
    files.computeIfPresent("settings", (table, csv) -> csv.replaceAll("(?m)^start,.*$", "start,"));
    return NetworkReader.readCsv(NAME, files, clock).tables();
  }

  private static Optional<String> bundled(String table) {
    try (InputStream in = DemoNetwork.class.getResourceAsStream(NAME + "/" + table + ".csv")) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
