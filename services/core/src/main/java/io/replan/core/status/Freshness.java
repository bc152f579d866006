package io.replan.core.status;

import io.replan.core.events.Feed;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The time of the latest event on each input stream, for the {@code stale-input} alert. */
public final class Freshness {
  /**
   * When a stream last had an event.
   *
   * @param time the later of the event's own time and its arrival, accurate to a few seconds
   */
  public record Heard(Feed feed, Instant time) {}

  private static final StateTable<Heard> HEARD = StateTable.of("freshness", Heard.class);
  private static final Duration PRECISION = Duration.ofSeconds(5);

  private final Store store;

  public Freshness(Store store) {
    this.store = store;
  }

  /** The streams that have ever had an event. */
  public List<Heard> all() {
    return store.all(HEARD);
  }

  void record(Feed feed, Instant now) {
    Heard known = store.get(HEARD, feed.name());
    if (known == null || now.isAfter(known.time().plus(PRECISION))) {
      store.put(HEARD, feed.name(), new Heard(feed, now));
    }
  }
}
