package io.replan.core.status;

import static java.util.Comparator.comparing;

import io.replan.core.network.Position;
import io.replan.core.store.Keys;
import io.replan.core.store.Shelf;
import io.replan.core.store.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Past movements, which only a late count reads. They are filed several at a time, under the time
 * of the latest, so that most events write none.
 */
final class MovementFiles {
  static final int BATCH_SIZE = 8;

  record File(List<Movement> movements) {}

  private static final Shelf<File> BATCHES = Shelf.ofHistory("movement-files", File.class);

  private final Store store;

  MovementFiles(Store store) {
    this.store = store;
  }

  /** The stamp is that of the movement that filled the file, and tells it from any other. */
  void add(Position position, List<Movement> movements, Stamp stamp, Instant now) {
    Instant latest = Collections.max(movements, comparing(Movement::time)).time();
    long generation = Retention.generation(latest);
    if (generation >= Retention.oldestGeneration(now)) {
      String name = Keys.of(Keys.sortable(latest), Keys.sortable(stamp.time()), stamp.event());
      store.put(BATCHES, prefix(generation, position) + name, new File(movements));
    }
  }

  /** All filed movements between two times, and some earlier ones that share their files. */
  List<Movement> around(Position position, Instant from, Instant to) {
    List<Movement> found = new ArrayList<>();
    for (long g = Retention.generation(from); g <= Retention.generation(to); g++) {
      store.scan(
          BATCHES,
          prefix(g, position),
          Keys.sortable(from),
          (key, file) -> found.addAll(file.movements()));
    }
    return found;
  }

  void sweep(Instant now) {
    Retention.sweep(store, BATCHES, now);
  }

  private static String prefix(long generation, Position position) {
    return Keys.of(generation, position.site(), position.item());
  }
}
