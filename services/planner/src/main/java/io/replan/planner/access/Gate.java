package io.replan.planner.access;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.replan.planner.problems.Problem;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.Json;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.core.Response.Status;
import java.util.Optional;

/** Keeps other web pages from reading or driving the service through its user's browser. */
final class Gate {
  /** Ahead of every route, those under {@code /q} included. */
  private static final int PRIORITY = 1000;

  void install(@Observes Filters filters) {
    filters.register(Gate::admit, PRIORITY);
  }

  private static void admit(RoutingContext exchange) {
    objection(exchange.request())
        .ifPresentOrElse(reason -> refuse(exchange, reason), exchange::next);
  }

  private static Optional<String> objection(HttpServerRequest request) {
    HostAndPort host = request.authority();
    if (host == null || !Loopback.includes(host.host())) {
      return Optional.of("The Host header must be localhost or a loopback address.");
    }
    String own =
        request.scheme() + "://" + host.host() + (host.port() < 0 ? "" : ":" + host.port());
    String origin = request.getHeader("Origin");
    if (origin != null && !origin.equalsIgnoreCase(own)) {
      return Optional.of("Requests from other web pages are refused: Origin must be " + own + ".");
    }
    return Optional.empty();
  }

  private static void refuse(RoutingContext exchange, String reason) {
    Problem problem = Problem.of(Status.FORBIDDEN, reason);
    exchange.request().resume();
    exchange
        .response()
        .setStatusCode(problem.status())
        .putHeader("Content-Type", Problem.MEDIA_TYPE)
        .end(Json.encode(problem));
  }
}
