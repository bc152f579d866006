package io.replan.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.replan.cli.ReplanProcess;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** One {@code serve} process without solver threads, which can be restarted on the same folder. */
final class ServeInstance implements AutoCloseable {
  private final Path folder;
  private final String hosts;
  private ReplanProcess process;

  ServeInstance(Path folder, String hosts) {
    this.folder = folder;
    this.hosts = hosts;
  }

  /** Returns when it is ready. */
  void start() {
    try {
      process =
          ReplanProcess.serving(
              Files.createDirectories(folder), "serve", "--kafka", hosts, "--solver-threads", "0");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ReplanProcess process() {
    return process;
  }

  /** The prefix of its static group membership id. */
  String id() throws IOException {
    try (Stream<Path> files = Files.list(state())) {
      return Files.readString(files.findAny().orElseThrow().resolve("instance-id"));
    }
  }

  void deleteState() throws IOException {
    try (Stream<Path> files = Files.walk(state())) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
    assertThat(state()).doesNotExist();
  }

  int probe(String kind) {
    return process.send(process.request("/q/health/" + kind)).statusCode();
  }

  boolean solving(String shop) {
    return status(shop).get("solving").asBoolean();
  }

  double washersAt(String shop) {
    return status(shop)
        .get("stocks")
        .valueStream()
        .filter(stock -> stock.get("item").asText().equals("Washer"))
        .mapToDouble(stock -> stock.get("onHand").asDouble())
        .sum();
  }

  @Override
  public void close() {
    if (process != null) {
      process.kill();
    }
  }

  private JsonNode status(String shop) {
    return process.get("/api/v1/networks/" + shop + "/status");
  }

  private Path state() {
    return folder.resolve("data/state");
  }
}
