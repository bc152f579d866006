package io.replan.planner.access;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.replan.planner.problems.Problem;
import io.vertx.core.http.HttpMethod;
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

  private final Access access;

  Gate(Access access) {
    this.access = access;
  }

  void install(@Observes Filters filters) {
    filters.register(this::admit, PRIORITY);
  }

  private void admit(RoutingContext exchange) {
    objection(exchange.request())
        .ifPresentOrElse(reason -> refuse(exchange, reason), exchange::next);
  }

  private Optional<String> objection(HttpServerRequest request) {
    HostAndPort host = request.authority();
    if (host == null || (access.open() && !Loopback.includes(host.host()))) {
      return Optional.of("The Host header must be localhost or a loopback address.");
    }
    // Either scheme will do, because a proxy in front may have ended TLS.
    String own = host.host() + (host.port() < 0 ? "" : ":" + host.port());
    String origin = request.getHeader("Origin");
    if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(own)) {
      return Optional.of(
          "Requests from other web pages are refused: Origin must name " + own + ".");
    }
    String site = request.getHeader("Sec-Fetch-Site");
    if (!request.method().equals(HttpMethod.GET) && site != null && !site.equals("same-origin")) {
      return Optional.of("Changes from other web pages are refused.");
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
