package io.replan.core.status;

import io.replan.core.store.Keys;
import io.replan.core.store.Shelf;
import io.replan.core.store.Store;
import java.time.Instant;

/** The ids of the events that have been taken in. */
public final class SeenEvents {
  record Seen() {}

  private static final Shelf<Seen> SEEN = Shelf.ofHistory("seen", Seen.class);

  private final Store store;

  SeenEvents(Store store) {
    this.store = store;
  }

  public boolean contains(String id, Instant now) {
    return store.get(SEEN, Keys.of(Retention.generation(now), id)) != null
        || store.get(SEEN, Keys.of(Retention.oldestGeneration(now), id)) != null;
  }

  public void add(String id, Instant now) {
    store.put(SEEN, Keys.of(Retention.generation(now), id), new Seen());
  }

  void sweep(Instant now) {
    Retention.sweep(store, SEEN, now);
  }
}
