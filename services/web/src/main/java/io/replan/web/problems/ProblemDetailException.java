package io.replan.web.problems;

import jakarta.ws.rs.WebApplicationException;

/**
 * Carries a {@link ProblemDetail} to {@link HttpExceptionMappers}. Its response has no entity,
 * because JAX-RS skips the mappers for an exception that has one.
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
