package io.replan.core.status;

import io.replan.core.events.Event;
import io.replan.core.store.Keys;
import io.replan.core.store.Shelf;
import io.replan.core.store.Store;
import java.time.Instant;

/** The ids of the events that have been taken in. */
public final class SeenEvents {
  record Seen() {}

  private static final Shelf<Seen> SEEN = Shelf.ofHistory("seen", Seen.class);

  /** One instance, so that a store need encode it only once. */
  private static final Seen MARK = new Seen();

  private final Store store;

  SeenEvents(Store store) {
    this.store = store;
  }

  public boolean contains(Event event, Instant now) {
    long own = Retention.generation(event.time());
    return kept(event, Retention.generation(now))
        || kept(event, Retention.oldestGeneration(now))
        || (own > Retention.generation(now) && kept(event, own));
  }

  /** An event may run ahead of the clock, and must still be known when the clock has caught up. */
  public void add(Event event, Instant now) {
    store.put(SEEN, Keys.of(Retention.generation(now), event.id()), MARK);
    long own = Retention.generation(event.time());
    if (own != Retention.generation(now) && own >= Retention.oldestGeneration(now)) {
      store.put(SEEN, Keys.of(own, event.id()), MARK);
    }
  }

  void sweep(Instant now) {
    Retention.sweep(store, SEEN, now);
  }

  private boolean kept(Event event, long generation) {
    return store.get(SEEN, Keys.of(generation, event.id())) != null;
  }
}
