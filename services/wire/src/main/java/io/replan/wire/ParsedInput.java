package io.replan.wire;

import io.replan.core.events.Event;

/** The result of parsing a record of an input topic. */
public sealed interface ParsedInput
    permits ParsedInput.ValidEvent, ParsedInput.Rejected, MasterDataPart {
  /** A well-formed event. Its sites and items have not been checked against the master data. */
  record ValidEvent(String network, Event event) implements ParsedInput {}

  /** An invalid record. Retrying will not help. */
  record Rejected(String reason) implements ParsedInput {}
}
