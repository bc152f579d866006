package io.replan.core.status;

import static java.util.Comparator.comparing;

import io.replan.core.events.EventOrderKey;
import io.replan.core.network.Position;
import io.replan.core.store.RetentionPolicy;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Past stock movements, which are read only to apply a late count. They are written in batches,
 * keyed by the time of the latest one, so that most events cause no write here.
 */
final class MovementHistory {
  static final int BATCH_SIZE = 8;

  record Batch(List<StockMovement> movements) {}

  private static final StateTable<Batch> BATCHES =
      StateTable.ofHistory("movement-files", Batch.class);

  private final Store store;

  MovementHistory(Store store) {
    this.store = store;
  }

  /** Stores a full batch. The stamp of the movement that filled it makes its key unique. */
  void add(Position position, List<StockMovement> movements, EventOrderKey stamp, Instant now) {
    Instant latest = Collections.max(movements, comparing(StockMovement::time)).time();
    long generation = RetentionPolicy.generation(latest);
    if (generation >= RetentionPolicy.oldestGeneration(now)) {
      String name =
          StoreKeys.of(StoreKeys.sortable(latest), StoreKeys.sortable(stamp.time()), stamp.event());
      store.put(BATCHES, prefix(generation, position) + name, new Batch(movements));
    }
  }

  /** All stored movements between two times, and any others that are in the same batches. */
  List<StockMovement> around(Position position, Instant from, Instant to) {
    List<StockMovement> found = new ArrayList<>();
    for (long g = RetentionPolicy.generation(from); g <= RetentionPolicy.generation(to); g++) {
      store.scan(
          BATCHES,
          prefix(g, position),
          StoreKeys.sortable(from),
          (key, batch) -> found.addAll(batch.movements()));
    }
    return found;
  }

  void sweep(Instant now) {
    RetentionPolicy.sweep(store, BATCHES, now);
  }

  private static String prefix(long generation, Position position) {
    return StoreKeys.of(generation, position.site(), position.item());
  }
}
