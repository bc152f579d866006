package io.replan.benchmarks.service;

import io.replan.broker.EmbeddedBroker;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.engine.Engine;
import io.replan.engine.EngineSettings;
import io.replan.optimizer.Optimizer;
import io.replan.tables.Tables;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A broker and an engine in this process, with their data in a temporary folder. */
record EmbeddedService(Path folder, EmbeddedBroker broker, Engine engine) implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofMinutes(10);

  static EmbeddedService start(Clockwork clockwork) throws IOException {
    Path folder = Files.createTempDirectory("replan-benchmark-");
    var broker = EmbeddedBroker.start(folder.resolve("kafka"));
    var settings =
        EngineSettings.of(broker.hosts(), folder.resolve("state")).withClockwork(clockwork);
    return new EmbeddedService(folder, broker, Engine.start(settings, new Optimizer()));
  }

  void publish(Tables tables) {
    engine.sender().publish(tables).join();
    await(tables.name(), books -> true);
  }

  Books await(String network, Predicate<Books> condition) {
    try {
      return engine
          .networks()
          .await(network, view -> condition.test(view.books()), TIMEOUT)
          .orElseThrow()
          .books();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() throws IOException {
    engine.close();
    broker.close();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
