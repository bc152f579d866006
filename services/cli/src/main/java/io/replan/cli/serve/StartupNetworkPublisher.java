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
import java.util.function.Consumer;

/**
 * Publishes the tables of {@code --network} at start-up. A restart publishes them only if they were
 * edited, so that it neither causes a revision nor overwrites master data published since. Even
 * edited tables never replace a patch.
 */
final class StartupNetworkPublisher {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path source;
  private final Reading today;

  StartupNetworkPublisher(Path source, Reading today) {
    this.source = source;
    this.today = today;
  }

  void publishIfChanged(RunningService service, Consumer<String> warn) throws InterruptedException {
    Path lastServed = service.stateFolder().resolve("served-network.json");
    Optional<NetworkView> view = service.engine().networks().find(today.tables().name());
    Optional<Tables> live = view.map(NetworkView::tables);
    Optional<Tables> edited = editedSince(recall(lastServed), live);
    if (edited.isPresent()) {
      if (!edited.equals(live)) {
        if (view.filter(NetworkView::patched).isPresent()) {
          warn.accept(
              "%s was not published, because that could undo the patches that \"%s\" has had. Add their changes to it, then run \"replan publish\"."
                  .formatted(source, today.tables().name()));
          return;
        }
        service.publish(edited.get());
      }
      remember(lastServed, edited.get());
    }
  }

  /** The tables to publish, or empty if they have not changed since the last start. */
  Optional<Tables> editedSince(Optional<Tables> served, Optional<Tables> live) {
    if (live.isEmpty()) {
      return Optional.of(today.tables());
    }
    if (served.isPresent() && startingLike(served.get()).equals(served.get())) {
      return Optional.empty();
    }
    return Optional.of(startingLike(live.get()));
  }

  /**
   * Reads the tables as of an earlier network's start date, so that a blank {@code start} does not
   * count as an edit.
   */
  private Tables startingLike(Tables earlier) {
    Settings settings = today.network().settings();
    LocalDate start = earlier.network().settings().start();
    if (start.equals(settings.start())) {
      return today.tables();
    }
    return NetworkReader.read(source, Clock.fixed(settings.startOf(start), settings.timezone()))
        .tables();
  }

  private static Optional<Tables> recall(Path lastServed) {
    try {
      return Optional.of(JSON.readValue(lastServed.toFile(), Tables.class));
    } catch (IOException absentOrTorn) {
      return Optional.empty();
    }
  }

  private static void remember(Path lastServed, Tables tables) {
    try {
      JSON.writeValue(lastServed.toFile(), tables);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + lastServed + ": " + e.getMessage(), e);
    }
  }
}
