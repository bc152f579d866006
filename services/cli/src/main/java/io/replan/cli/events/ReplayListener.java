package io.replan.cli.events;

import io.replan.core.desk.Revision;
import io.replan.wire.EventFileReader;
import java.time.Instant;
import java.time.LocalDate;

/** Receives what happens in a replay, in order. */
interface ReplayListener {
  /** A clock event has closed a window on this business day. Its revisions follow. */
  default void windowClosed(LocalDate day) {}

  void revised(Revision revision);

  /** An entry is a dead letter. The time is the network's. */
  void refused(EventFileReader.Entry entry, String reason, Instant now);

  /** The file has ended. */
  default void finished() {}
}
