package io.replan.wire;

import io.replan.core.events.Event;

/** What a record on an input topic turns out to hold. */
public sealed interface Incoming permits Incoming.Happened, Incoming.Refused, PublicationPart {
  /** A well-formed event. Whether its sites and items exist is for the network to say. */
  record Happened(String network, Event event) implements Incoming {}

  /** Nothing usable. Reading it again would give the same reason. */
  record Refused(String reason) implements Incoming {}
}
