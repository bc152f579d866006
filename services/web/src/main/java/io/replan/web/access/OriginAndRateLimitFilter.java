package io.replan.web.access;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.replan.web.problems.ProblemDetail;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.Json;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.core.Response.Status;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Rejects cross-site requests (CSRF and DNS rebinding), and limits each client address's request
 * rate.
 */
final class OriginAndRateLimitFilter {
  /** Ahead of every route, those under {@code /q} included. */
  private static final int PRIORITY = 1000;

  private final AuthenticationSettings authentication;
  private final int perSecond;
  private final RequestRateLimiter limiter;

  OriginAndRateLimitFilter(
      AuthenticationSettings authentication,
      @ConfigProperty(name = "replan.requests-per-second", defaultValue = "1000") int perSecond) {
    this.perSecond = perSecond;
    limiter = new RequestRateLimiter(perSecond);
    this.authentication = authentication;
  }

  void install(@Observes Filters filters) {
    filters.register(this::filter, PRIORITY);
  }

  private void filter(RoutingContext exchange) {
    boolean probe = exchange.request().path().startsWith("/q/health");
    if (!probe
        && !limiter.tryAcquire(exchange.request().remoteAddress().hostAddress(), Instant.now())) {
      exchange.response().putHeader("Retry-After", "1");
      String reason = "One address may make %d requests a second. Send many events in one request.";
      reject(exchange, ProblemDetail.of(Status.TOO_MANY_REQUESTS, reason.formatted(perSecond)));
      return;
    }
    crossOriginError(exchange.request())
        .ifPresentOrElse(
            reason -> reject(exchange, ProblemDetail.of(Status.FORBIDDEN, reason)), exchange::next);
  }

  private Optional<String> crossOriginError(HttpServerRequest request) {
    HostAndPort host = request.authority();
    if (host == null || (authentication.disabled() && !LoopbackHosts.includes(host.host()))) {
      return Optional.of("The Host header must be localhost or a loopback address.");
    }
    // Either scheme will do, because a proxy in front may have ended TLS.
    String ownHost = host.host() + (host.port() < 0 ? "" : ":" + host.port());
    String origin = request.getHeader("Origin");
    if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(ownHost)) {
      return Optional.of(
          "Requests from other web pages are refused: Origin must name " + ownHost + ".");
    }
    String fetchSite = request.getHeader("Sec-Fetch-Site");
    if (!request.method().equals(HttpMethod.GET)
        && fetchSite != null
        && !fetchSite.equals("same-origin")) {
      return Optional.of("Changes from other web pages are refused.");
    }
    return Optional.empty();
  }

  private static void reject(RoutingContext exchange, ProblemDetail problem) {
    exchange.request().resume();
    exchange
        .response()
        .setStatusCode(problem.status())
        .putHeader("Content-Type", ProblemDetail.MEDIA_TYPE)
        .end(Json.encode(problem));
  }
}
