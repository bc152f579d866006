package io.replan.cli.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.replan.engine.StandaloneSolverWorker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.BooleanSupplier;

/** Serves a worker's liveness and readiness probes, at the same paths as the service's. */
final class WorkerHealthServer implements AutoCloseable {
  private final HttpServer server;

  WorkerHealthServer(String host, int port) {
    try {
      server = HttpServer.create(new InetSocketAddress(host, port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalStateException(
          "Cannot listen on port %d of %s: %s. Check --host and --port."
              .formatted(port, host, e.getMessage()),
          e);
    }
  }

  /** Starts serving, and returns the port. */
  int report(StandaloneSolverWorker worker) {
    answer("/q/health/live", worker::live);
    answer("/q/health/ready", worker::ready);
    server.start();
    return server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(String path, BooleanSupplier check) {
    server.createContext(
        path,
        exchange -> {
          try (exchange) {
            boolean up = check.getAsBoolean();
            byte[] body = ("{\"status\":\"" + (up ? "UP" : "DOWN") + "\"}").getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(up ? 200 : 503, body.length);
            exchange.getResponseBody().write(body);
          }
        });
  }
}
