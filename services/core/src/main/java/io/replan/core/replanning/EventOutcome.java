package io.replan.core.replanning;

/** The result of offering an event to a {@link NetworkPlanner}. */
public sealed interface EventOutcome {
  /** It was applied. */
  record Accepted() implements EventOutcome {}

  /** Its id was seen before, and it changed nothing. */
  record Duplicate() implements EventOutcome {}

  /** It cannot be used, changed nothing, and may be sent again under the same id. */
  record Refused(String reason) implements EventOutcome {}
}
