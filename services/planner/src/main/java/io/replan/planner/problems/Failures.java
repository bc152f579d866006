package io.replan.planner.problems;

import io.replan.wire.BadEventException;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns whatever a resource throws into a {@link Problem}. */
final class Failures {
  private static final Logger LOG = Logger.getLogger(Failures.class);

  @ServerExceptionMapper
  public Response badEvent(BadEventException bad) {
    return Problem.of(Status.BAD_REQUEST, String.valueOf(bad.getMessage())).response();
  }

  @ServerExceptionMapper
  public Response refused(WebApplicationException refusal, HttpServerRequest request) {
    Response response = refusal.getResponse();
    if (response.hasEntity()) {
      return response;
    }
    String detail = "Cannot answer " + request.method() + " " + request.path() + ".";
    return Response.fromResponse(response)
        .type(Problem.MEDIA_TYPE)
        .entity(Problem.of(response.getStatusInfo(), detail))
        .build();
  }

  @ServerExceptionMapper
  public Response unexpected(Exception failure, HttpServerRequest request) {
    LOG.errorf(failure, "%s %s failed", request.method(), request.path());
    return Problem.of(Status.INTERNAL_SERVER_ERROR, "The cause is in the service's log.")
        .response();
  }
}
