package io.replan.core.status;

import static java.util.Comparator.comparing;

import io.replan.core.events.Event;
import java.time.Instant;
import java.util.Comparator;

/** Orders events: by time, and within one instant by id, with "e9" before "e10". */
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
