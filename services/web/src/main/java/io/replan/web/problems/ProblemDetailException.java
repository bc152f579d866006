package io.replan.web.problems;

import jakarta.ws.rs.WebApplicationException;

/**
 * Carries a problem to {@link HttpExceptionMappers}. With a body of its own it would bypass them.
 */
final class ProblemDetailException extends WebApplicationException {
  private static final long serialVersionUID = 1L;

  ProblemDetailException(ProblemDetail problem) {
    super(problem.detail(), problem.status());
  }

  ProblemDetail problem() {
    return ProblemDetail.of(getResponse().getStatusInfo(), String.valueOf(getMessage()));
  }
}
