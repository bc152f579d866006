package io.replan.core.desk;

/** What became of an event. */
public sealed interface EventOutcome {
  /** It is part of the status now. */
  record Accepted() implements EventOutcome {}

  /** Its id was seen before, and it changed nothing. */
  record Duplicate() implements EventOutcome {}

  /** It cannot be used, changed nothing, and may be sent again under the same id. */
  record Refused(String reason) implements EventOutcome {}
}
