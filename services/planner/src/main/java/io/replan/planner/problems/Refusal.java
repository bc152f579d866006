package io.replan.planner.problems;

import jakarta.ws.rs.WebApplicationException;

/** Carries a problem to {@link Failures}. With a body of its own it would bypass them. */
final class Refusal extends WebApplicationException {
  private static final long serialVersionUID = 1L;

  Refusal(Problem problem) {
    super(problem.detail(), problem.status());
  }

  Problem problem() {
    return Problem.of(getResponse().getStatusInfo(), String.valueOf(getMessage()));
  }
}
