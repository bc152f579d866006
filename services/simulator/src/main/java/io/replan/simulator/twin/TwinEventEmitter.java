package io.replan.simulator.twin;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Gives the twin's events an id and a time, and buffers them until they are drained. */
final class TwinEventEmitter {
  private final List<Event> unsent = new ArrayList<>();
  private Instant now = Instant.EPOCH;
  private long count;

  void setTime(Instant time) {
    now = time;
  }

  void emit(Fact fact) {
    count++;
    unsent.add(new Event("twin-" + count, now, fact));
  }

  /** The events since the last call, in the order in which they happened. */
  List<Event> drain() {
    List<Event> events = List.copyOf(unsent);
    unsent.clear();
    return events;
  }
}
