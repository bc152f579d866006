package io.replan.cli.demo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A new folder for one demo's data, which is deleted when the demo ends. */
final class DemoTempFolder implements AutoCloseable {
  private static final String PREFIX = "replan-demo-";

  private final Path path;

  private DemoTempFolder(Path path) {
    this.path = path;
  }

  /**
   * Creates the folder inside the given one, or in the system's temporary directory if that is
   * null.
   */
  static DemoTempFolder in(@Nullable Path parent) {
    try {
      return new DemoTempFolder(
          parent == null
              ? Files.createTempDirectory(PREFIX)
              : Files.createTempDirectory(Files.createDirectories(parent), PREFIX));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot make a folder for the demo's data ("
              + e.getMessage()
              + "). Name a place with --data-dir.",
          e);
    }
  }

  Path path() {
    return path;
  }

  @Override
  public synchronized void close() {
    if (!Files.exists(path)) {
      return;
    }
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot delete " + path + ": " + e.getMessage(), e);
    }
  }
}
