package io.replan.web.problems;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response.Status;
import jakarta.ws.rs.core.Response.StatusType;
import org.jspecify.annotations.Nullable;

/** The body of every error response, after RFC 9457. */
public record ProblemDetail(String type, String title, int status, String detail) {
  public static final String MEDIA_TYPE = "application/problem+json";

  public static ProblemDetail of(StatusType status, String detail) {
    return new ProblemDetail(
        "about:blank", status.getReasonPhrase(), status.getStatusCode(), detail);
  }

  public static WebApplicationException badRequest(String detail) {
    return of(Status.BAD_REQUEST, detail).exception();
  }

  public static WebApplicationException notFound(String detail) {
    return of(Status.NOT_FOUND, detail).exception();
  }

  /** For a request that may well succeed in a moment. */
  public static WebApplicationException unavailable(String detail) {
    return of(Status.SERVICE_UNAVAILABLE, detail).exception();
  }

  /** An exception that, thrown from a resource, answers with this problem. */
  public WebApplicationException exception() {
    return new ProblemDetailException(this);
  }

  /** Answers 400 if the request has no body. */
  public static <T> T requireBody(@Nullable T body) {
    if (body == null) {
      throw badRequest("The request needs a JSON body.");
    }
    return body;
  }
}
