package io.replan.core.plan;

/** A solve ended without a sound plan. The message says why, in words for a planner. */
public final class SolveFailedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public SolveFailedException(String reason) {
    super(reason);
  }
}
