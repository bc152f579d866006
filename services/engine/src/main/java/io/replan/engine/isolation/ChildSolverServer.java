package io.replan.engine.isolation;

import io.replan.core.network.Network;
import io.replan.core.plan.PlanningProblem;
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

/** What runs in a child process: it answers its parent's questions, one at a time. */
public final class ChildSolverServer {
  private static final Logger LOG = LoggerFactory.getLogger(ChildSolverServer.class);

  /** A child's first words: why it cannot solve, if it cannot. */
  record Handshake(@Nullable String failure) {}

  private final Solver solver;
  private final Map<String, Network> networks = new HashMap<>();

  private ChildSolverServer(Solver solver) {
    this.solver = solver;
  }

  /** Returns when the parent has gone, even in the middle of a solve. The caller must then exit. */
  public static void serve(Path socket, Supplier<Solver> solver) throws IOException {
    var over = new CompletableFuture<Boolean>();
    // Ctrl-C reaches the whole process group. It must not turn a solve into a failed revision.
    Runtime.getRuntime().addShutdownHook(new Thread(over::join));
    try {
      var line = new FramedSocket(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
      inBackground("replan-solver", over, () -> serveRequests(line, solver));
      inBackground(
          "replan-orphan", over, () -> System.in.transferTo(OutputStream.nullOutputStream()));
      over.join();
    } finally {
      over.complete(true);
    }
  }

  private static void serveRequests(FramedSocket line, Supplier<Solver> solver) throws IOException {
    ChildSolverServer child;
    try {
      child = new ChildSolverServer(solver.get());
    } catch (RuntimeException e) {
      line.write(new Handshake(SolveJobResult.failed(e).failure()));
      return;
    }
    line.write(new Handshake(null));
    while (true) {
      line.write(child.answer(line.read(ChildSolveRequest.class)));
    }
  }

  private SolveJobResult answer(ChildSolveRequest question) {
    if (question.masterData() != null) {
      networks.put(question.network(), new Network(question.masterData()));
    }
    try {
      Network network = Objects.requireNonNull(networks.get(question.network()));
      return SolveJobResult.solved(
          solver.solve(new PlanningProblem(network, question.snapshot(), question.options())));
    } catch (RuntimeException e) {
      LOG.error("The solve of {} failed", question.network(), e);
      return SolveJobResult.failed(e);
    }
  }

  private interface IoTask {
    void run() throws IOException;
  }

  private static void inBackground(String name, CompletableFuture<Boolean> over, IoTask talk) {
    Runnable untilItEnds =
        () -> {
          try {
            talk.run();
          } catch (IOException ignored) {
            // The parent has gone.
          } finally {
            over.complete(true);
          }
        };
    var thread = new Thread(untilItEnds, name);
    thread.setDaemon(true);
    thread.start();
  }
}
