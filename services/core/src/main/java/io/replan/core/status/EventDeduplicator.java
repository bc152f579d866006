package io.replan.core.status;

import io.replan.core.events.Event;
import io.replan.core.store.RetentionPolicy;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;

/**
 * Remembers the ids of accepted events for the retention period, so that duplicates are ignored.
 */
public final class EventDeduplicator {
  record Seen() {}

  private static final StateTable<Seen> SEEN = StateTable.ofHistory("seen", Seen.class);

  /** One instance, so that a store need encode it only once. */
  private static final Seen MARK = new Seen();

  private final Store store;

  EventDeduplicator(Store store) {
    this.store = store;
  }

  public boolean contains(Event event, Instant now) {
    long own = RetentionPolicy.generation(event.time());
    return recordedIn(event, RetentionPolicy.generation(now))
        || recordedIn(event, RetentionPolicy.oldestGeneration(now))
        || (own > RetentionPolicy.generation(now) && recordedIn(event, own));
  }

  /**
   * Records the id under the current generation and under that of the event's own time, so that an
   * event dated in the future is still recognised when the clock reaches it.
   */
  public void add(Event event, Instant now) {
    store.put(SEEN, StoreKeys.of(RetentionPolicy.generation(now), event.id()), MARK);
    long own = RetentionPolicy.generation(event.time());
    if (own != RetentionPolicy.generation(now) && own >= RetentionPolicy.oldestGeneration(now)) {
      store.put(SEEN, StoreKeys.of(own, event.id()), MARK);
    }
  }

  void sweep(Instant now) {
    RetentionPolicy.sweep(store, SEEN, now);
  }

  private boolean recordedIn(Event event, long generation) {
    return store.get(SEEN, StoreKeys.of(generation, event.id())) != null;
  }
}
