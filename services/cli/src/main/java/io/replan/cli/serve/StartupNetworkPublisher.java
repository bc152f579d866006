package io.replan.cli.serve;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.replan.core.network.Settings;
import io.replan.engine.NetworkView;
import io.replan.tables.NetworkReader;
import io.replan.tables.Reading;
import io.replan.tables.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Optional;

/**
 * The tables that {@code --network} names. A restart publishes them only if they were edited, so it
 * neither causes a revision nor undoes master data that was published meanwhile.
 */
final class StartupNetworkPublisher {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path source;
  private final Reading today;

  StartupNetworkPublisher(Path source, Reading today) {
    this.source = source;
    this.today = today;
  }

  void publishIfChanged(RunningService service) throws InterruptedException {
    Path memo = service.stateFolder().resolve("served-network.json");
    Optional<Tables> live =
        service.engine().networks().find(today.tables().name()).map(NetworkView::tables);
    Optional<Tables> edited = editedSince(recall(memo), live);
    if (edited.isPresent()) {
      if (!edited.equals(live)) {
        service.publish(edited.get());
      }
      remember(memo, edited.get());
    }
  }

  /** The tables that should be in force, or empty if they are as they were last served. */
  Optional<Tables> editedSince(Optional<Tables> served, Optional<Tables> live) {
    if (live.isEmpty()) {
      return Optional.of(today.tables());
    }
    if (served.isPresent() && startingLike(served.get()).equals(served.get())) {
      return Optional.empty();
    }
    return Optional.of(startingLike(live.get()));
  }

  /** The tables as they read on an earlier network's first day: a blank {@code start} stays put. */
  private Tables startingLike(Tables earlier) {
    Settings settings = today.network().settings();
    LocalDate start = earlier.network().settings().start();
    if (start.equals(settings.start())) {
      return today.tables();
    }
    return NetworkReader.read(source, Clock.fixed(settings.startOf(start), settings.timezone()))
        .tables();
  }

  private static Optional<Tables> recall(Path memo) {
    try {
      return Optional.of(JSON.readValue(memo.toFile(), Tables.class));
    } catch (IOException absentOrTorn) {
      return Optional.empty();
    }
  }

  private static void remember(Path memo, Tables tables) {
    try {
      JSON.writeValue(memo.toFile(), tables);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + memo + ": " + e.getMessage(), e);
    }
  }
}
