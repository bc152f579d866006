package io.replan.core.events;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * Something that happened in one network.
 *
 * @param id unique to the event: the same id again changes nothing
 * @param time when it happened, to the millisecond
 */
public record Event(String id, Instant time, Fact fact) {
  public Event {
    time = time.truncatedTo(ChronoUnit.MILLIS);
  }
}
