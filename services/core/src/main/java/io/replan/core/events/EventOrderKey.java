package io.replan.core.events;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.util.Comparator;

/**
 * The sort key of an event, called its stamp in stored records. Events sort by time and then by id,
 * shorter ids first, so "e9" precedes "e10".
 *
 * @param event the event's id; empty for opening figures from the tables
 */
public record EventOrderKey(Instant time, String event) implements Comparable<EventOrderKey> {
  private static final Comparator<EventOrderKey> ORDER =
      comparing(EventOrderKey::time)
          .thenComparingInt(stamp -> stamp.event().length())
          .thenComparing(EventOrderKey::event);

  public static EventOrderKey of(Event event) {
    return new EventOrderKey(event.time(), event.id());
  }

  public boolean after(EventOrderKey other) {
    return compareTo(other) > 0;
  }

  @Override
  public int compareTo(EventOrderKey other) {
    return ORDER.compare(this, other);
  }
}
