package io.replan.core.status;

import static java.util.Comparator.comparing;

import io.replan.core.events.Event;
import java.time.Instant;
import java.util.Comparator;

/** Orders events: by time, and within one instant by id, with "e9" before "e10". */
public record Stamp(Instant time, String event) implements Comparable<Stamp> {
  private static final Comparator<Stamp> ORDER =
      comparing(Stamp::time)
          .thenComparingInt(stamp -> stamp.event().length())
          .thenComparing(Stamp::event);

  public static Stamp of(Event event) {
    return new Stamp(event.time(), event.id());
  }

  public boolean after(Stamp other) {
    return compareTo(other) > 0;
  }

  @Override
  public int compareTo(Stamp other) {
    return ORDER.compare(this, other);
  }
}
