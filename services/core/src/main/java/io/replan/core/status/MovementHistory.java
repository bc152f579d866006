package io.replan.core.status;

import static java.util.Comparator.comparing;

import io.replan.core.network.Position;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Past movements, which only a late count reads. They are filed several at a time, under the time
 * of the latest, so that most events write none.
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

  /** The stamp is that of the movement that filled the file, and tells it from any other. */
  void add(Position position, List<StockMovement> movements, EventOrderKey stamp, Instant now) {
    Instant latest = Collections.max(movements, comparing(StockMovement::time)).time();
    long generation = RetentionPolicy.generation(latest);
    if (generation >= RetentionPolicy.oldestGeneration(now)) {
      String name =
          StoreKeys.of(StoreKeys.sortable(latest), StoreKeys.sortable(stamp.time()), stamp.event());
      store.put(BATCHES, prefix(generation, position) + name, new Batch(movements));
    }
  }

  /** All filed movements between two times, and some earlier ones that share their files. */
  List<StockMovement> around(Position position, Instant from, Instant to) {
    List<StockMovement> found = new ArrayList<>();
    for (long g = RetentionPolicy.generation(from); g <= RetentionPolicy.generation(to); g++) {
      store.scan(
          BATCHES,
          prefix(g, position),
          StoreKeys.sortable(from),
          (key, file) -> found.addAll(file.movements()));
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
