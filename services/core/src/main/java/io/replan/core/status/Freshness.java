package io.replan.core.status;

import io.replan.core.events.Feed;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** When each input stream was last heard from. */
public final class Freshness {
  /** When a stream's latest event came, or happened if that is later, to within a few seconds. */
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
