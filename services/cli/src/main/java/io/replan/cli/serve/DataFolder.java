package io.replan.cli.serve;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The data folder of a running service, locked against other instances until the process ends. */
final class DataFolder implements AutoCloseable {
  private final Path root;
  private final FileChannel lock;

  private DataFolder(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  static DataFolder lock(Path folder) {
    Path root = folder.toAbsolutePath().normalize();
    try {
      Files.createDirectories(root);
      FileChannel lock = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
      if (acquire(lock)) {
        return new DataFolder(root, lock);
      }
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write to the data folder "
              + root
              + ": it must be a folder that you may change. Choose another with --data-dir.",
          e);
    }
    throw new IllegalStateException(
        "Another Replan is using the data folder "
            + root
            + ". Stop it, or choose another folder with --data-dir.");
  }

  /** The embedded broker's topics. */
  Path broker() {
    return root.resolve("kafka");
  }

  /**
   * The folder for local state. It is separate for each cluster and topic prefix, because the state
   * is valid only for those topics.
   */
  Path stateFor(String clusterId, String prefix) {
    return root.resolve("state")
        .resolve(URLEncoder.encode(clusterId + "-" + prefix, StandardCharsets.UTF_8));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }
}
