package io.replan.engine.isolation;

import io.replan.core.network.Network;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Solver;
import io.replan.engine.solving.SolveJobResult;
import java.io.IOException;
import java.io.OutputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The solver child process's side of the socket: serves its parent's requests one at a time. */
public final class ChildSolverServer {
  private static final Logger LOG = LoggerFactory.getLogger(ChildSolverServer.class);

  /** The child's first message. {@code failure} is set if its solver could not be loaded. */
  record Handshake(@Nullable String failure) {}

  private final Solver solver;
  private final Map<String, Network> networks = new HashMap<>();

  private ChildSolverServer(Solver solver) {
    this.solver = solver;
  }

  /** Returns when the parent has gone, even in the middle of a solve. The caller must then exit. */
  public static void serve(Path socket, Supplier<Solver> solver) throws IOException {
    var finished = new CompletableFuture<Boolean>();
    // Ctrl-C reaches the whole process group. It must not turn a solve into a failed revision.
    Runtime.getRuntime().addShutdownHook(new Thread(finished::join));
    try {
      var connection = new FramedSocket(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
      inBackground("replan-solver", finished, () -> serveRequests(connection, solver));
      inBackground(
          "replan-orphan", finished, () -> System.in.transferTo(OutputStream.nullOutputStream()));
      finished.join();
    } finally {
      finished.complete(true);
    }
  }

  private static void serveRequests(FramedSocket connection, Supplier<Solver> solver)
      throws IOException {
    ChildSolverServer child;
    try {
      child = new ChildSolverServer(solver.get());
    } catch (RuntimeException e) {
      connection.write(new Handshake(SolveJobResult.failed(e).failure()));
      return;
    }
    connection.write(new Handshake(null));
    while (true) {
      connection.write(child.answer(connection.read(ChildSolveRequest.class)));
    }
  }

  private SolveJobResult answer(ChildSolveRequest request) {
    if (request.masterData() != null) {
      networks.put(request.network(), new Network(request.masterData()));
    }
    try {
      Network network = Objects.requireNonNull(networks.get(request.network()));
      return SolveJobResult.solved(
          solver.solve(new Problem(network, request.snapshot(), request.options())));
    } catch (RuntimeException e) {
      LOG.error("The solve of {} failed", request.network(), e);
      return SolveJobResult.failed(e);
    }
  }

  private interface IoTask {
    void run() throws IOException;
  }

  private static void inBackground(String name, CompletableFuture<Boolean> finished, IoTask task) {
    Runnable untilItEnds =
        () -> {
          try {
            task.run();
          } catch (IOException ignored) {
            // The parent has gone.
          } finally {
            finished.complete(true);
          }
        };
    var thread = new Thread(untilItEnds, name);
    thread.setDaemon(true);
    thread.start();
  }
}
