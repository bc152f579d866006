package io.replan.core.status;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * How long the past is remembered. Bulky shelves are keyed by generation first, so that what has
 * expired is found without reading anything else: an entry lives from one to two generations.
 */
public final class RetentionPolicy {
  /** The least time for which anything is kept. */
  public static final Duration MIN_RETENTION = Duration.ofDays(32);

  /** Gives every generation's number the same width. */
  private static final long FIRST_GENERATION = 500_000;

  private static final int MAX_REMOVALS_PER_SWEEP = 5_000;

  record Cursor(String key) {}

  private static final StateTable<Cursor> SWEPT = StateTable.ofHistory("swept", Cursor.class);

  private RetentionPolicy() {}

  static long generation(Instant time) {
    return FIRST_GENERATION + Math.floorDiv(time.getEpochSecond(), MIN_RETENTION.toSeconds());
  }

  static long oldestGeneration(Instant now) {
    return generation(now) - 1;
  }

  public static boolean expired(Instant time, Instant now) {
    return time.isBefore(now.minus(MIN_RETENTION));
  }

  /** Removes a bounded number of expired entries from a shelf that is keyed by generation. */
  static void sweep(Store store, StateTable<?> shelf, Instant now) {
    String firstKept = StoreKeys.of(oldestGeneration(now));
    Cursor cursor = store.get(SWEPT, shelf.name());
    List<String> expired = new ArrayList<>();
    store.scanWhile(
        shelf,
        "",
        cursor == null ? "" : cursor.key(),
        (key, value) ->
            key.compareTo(firstKept) < 0
                && expired.add(key)
                && expired.size() < MAX_REMOVALS_PER_SWEEP);
    expired.forEach(key -> store.remove(shelf, key));
    if (!expired.isEmpty()) {
      store.put(SWEPT, shelf.name(), new Cursor(expired.get(expired.size() - 1)));
    }
  }
}
