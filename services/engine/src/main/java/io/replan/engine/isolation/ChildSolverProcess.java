package io.replan.engine.isolation;

import io.replan.core.network.Network;
import io.replan.core.plan.Problem;
import io.replan.engine.solving.SolveJobResult;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.ref.WeakReference;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The parent's handle on one solver child process. One thread at a time may solve; any may close
 * it.
 */
final class ChildSolverProcess implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ChildSolverProcess.class);
  private static final Duration START_TIMEOUT = Duration.ofMinutes(2);

  /**
   * Holds the socket and the libraries that the child unpacks, which a crash would leave behind.
   */
  private final Path tempFolder;

  private final ServerSocketChannel server;
  private final Process process;
  private final Map<String, WeakReference<Network>> sent = new HashMap<>();
  private volatile @Nullable FramedSocket connection;

  private ChildSolverProcess(Path scratch, List<String> javaArguments) throws IOException {
    this.tempFolder = scratch;
    Path socket = scratch.resolve("line");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Djava.io.tmpdir=" + scratch);
    command.add("-XX:ErrorFile=" + scratch.resolveSibling("replan-solver-crash-%p.log"));
    command.add("-XX:-CreateCoredumpOnCrash");
    command.addAll(javaArguments);
    command.add(socket.toString());
    server =
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
            .bind(UnixDomainSocketAddress.of(socket));
    process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT)
            .start();
  }

  /** Starts a JVM with these arguments and then the path of a socket. Does not wait for it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The clean-up logs its own failures.
  static ChildSolverProcess launch(List<String> javaArguments) {
    try {
      var child = new ChildSolverProcess(Files.createTempDirectory("replan-"), javaArguments);
      child.process.onExit().thenRun(child::cleanUp);
      return child;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot start a solver process: " + e.getMessage(), e);
    }
  }

  /** Waits until the child has loaded its solver. */
  FramedSocket ready() {
    FramedSocket known = connection;
    if (known != null) {
      return known;
    }
    return within(
        START_TIMEOUT,
        () -> {
          var opened = new FramedSocket(server.accept());
          connection = opened;
          String failure = opened.read(ChildSolverServer.Handshake.class).failure();
          if (failure != null) {
            close();
            throw new IllegalStateException(failure);
          }
          return opened;
        });
  }

  SolveJobResult solve(Problem problem, Duration timeout) {
    FramedSocket open = ready();
    Network network = problem.network().stated();
    var request =
        new ChildSolveRequest(
            network.name(),
            hasMasterDataOf(network) ? null : network.data(),
            problem.snapshot(),
            problem.options());
    return within(
        timeout,
        () -> {
          open.write(request);
          sent.put(network.name(), new WeakReference<>(network));
          return open.read(SolveJobResult.class);
        });
  }

  @SuppressWarnings("ReferenceEquality") // A network is built once for each master data version.
  boolean hasMasterDataOf(Network network) {
    WeakReference<Network> last = sent.get(network.name());
    return last != null && last.get() == network;
  }

  boolean alive() {
    return process.isAlive();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    cleanUp();
  }

  private interface Exchange<T> {
    T run() throws IOException;
  }

  /** Kills the child if the exchange takes too long, or if this thread is interrupted. */
  private <T> T within(Duration timeout, Exchange<T> exchange) {
    var overdue =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(true, timeout.toMillis(), TimeUnit.MILLISECONDS);
    var unused = overdue.thenRun(process::destroyForcibly);
    try {
      return exchange.run();
    } catch (IOException e) {
      close();
      throw new IllegalStateException(
          overdue.isDone()
              ? "the solver gave no answer in " + timeout.toSeconds() + " s, and was stopped"
              : "the solver's process ended with status " + process.exitValue(),
          e);
    } finally {
      overdue.cancel(false);
    }
  }

  private synchronized void cleanUp() {
    try {
      server.close();
      FramedSocket open = connection;
      if (open != null) {
        open.socket().close();
      }
      if (Files.exists(tempFolder)) {
        try (Stream<Path> files = Files.walk(tempFolder)) {
          files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      LOG.warn("Cannot clear up {}: {}", tempFolder, e.toString());
    }
  }
}
