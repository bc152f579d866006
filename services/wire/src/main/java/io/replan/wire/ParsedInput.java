package io.replan.wire;

import io.replan.core.events.Event;

/** What a record on an input topic turns out to hold. */
public sealed interface ParsedInput
    permits ParsedInput.ValidEvent, ParsedInput.Rejected, MasterDataPart {
  /** A well-formed event. Whether its sites and items exist is for the network to say. */
  record ValidEvent(String network, Event event) implements ParsedInput {}

  /** Nothing usable. Reading it again would give the same reason. */
  record Rejected(String reason) implements ParsedInput {}
}
