package io.replan.core.store;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * How long history is kept. Time is divided into generations of {@link #MIN_RETENTION}. Large
 * tables are keyed by generation first, so expired entries are found without reading the others. An
 * entry lives for one to two generations.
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

  public static long generation(Instant time) {
    return FIRST_GENERATION + Math.floorDiv(time.getEpochSecond(), MIN_RETENTION.toSeconds());
  }

  public static long oldestGeneration(Instant now) {
    return generation(now) - 1;
  }

  public static boolean expired(Instant time, Instant now) {
    return time.isBefore(now.minus(MIN_RETENTION));
  }

  /** Removes a bounded number of expired entries from a table that is keyed by generation. */
  public static void sweep(Store store, StateTable<?> table, Instant now) {
    String firstKept = StoreKeys.of(oldestGeneration(now));
    Cursor cursor = store.get(SWEPT, table.name());
    List<String> expired = new ArrayList<>();
    store.scanWhile(
        table,
        "",
        cursor == null ? "" : cursor.key(),
        (key, value) ->
            key.compareTo(firstKept) < 0
                && expired.add(key)
                && expired.size() < MAX_REMOVALS_PER_SWEEP);
    expired.forEach(key -> store.remove(table, key));
    if (!expired.isEmpty()) {
      store.put(SWEPT, table.name(), new Cursor(expired.get(expired.size() - 1)));
    }
  }
}
