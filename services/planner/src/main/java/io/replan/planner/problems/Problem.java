package io.replan.planner.problems;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import jakarta.ws.rs.core.Response.StatusType;

/** The body of every error response. */
public record Problem(String type, String title, int status, String detail) {
  public static final String MEDIA_TYPE = "application/problem+json";

  public static Problem of(StatusType status, String detail) {
    return new Problem("about:blank", status.getReasonPhrase(), status.getStatusCode(), detail);
  }

  /** For a request that may well succeed in a moment. */
  public static Problem unavailable(String detail) {
    return of(Status.SERVICE_UNAVAILABLE, detail);
  }

  public Response response() {
    return Response.status(status).type(MEDIA_TYPE).entity(this).build();
  }

  /** To be thrown from a resource. */
  public WebApplicationException exception() {
    return new WebApplicationException(detail, response());
  }
}
