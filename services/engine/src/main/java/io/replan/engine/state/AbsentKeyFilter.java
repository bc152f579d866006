package io.replan.engine.state;

import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A Bloom filter over a store's keys, which answers most lookups of absent keys without asking the
 * store. Nearly every history lookup is for a new event's id, and misses are slow through RocksDB's
 * Java interface even with its own Bloom filters (see docs/figures.md).
 *
 * <p>The filter is built from the store in slices, so that a long history does not delay the start.
 * Keys cannot be removed from it, so it is rebuilt when half of them have expired.
 */
final class AbsentKeyFilter {
  private static final int MIN_KEYS = 1 << 16;
  private static final int KEYS_PER_SLICE = 4096;
  private static final int LOOKUPS_PER_SLICE = 1024;

  private final ReadOnlyKeyValueStore<String, byte[]> store;
  private @Nullable BloomFilter active;
  private @Nullable BloomFilter building;
  private String nextKey = "";
  private long keysAtBuild;
  private long lookups;

  /** Every later write to the store must be reported to {@link #add}. */
  AbsentKeyFilter(ReadOnlyKeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  /** False only if the store lacks the key. */
  boolean mayContain(String key) {
    if (lookups++ % LOOKUPS_PER_SLICE == 0) {
      if (building == null && needsRebuild()) {
        startRebuild();
      }
      if (building != null) {
        addNextSlice(building);
      }
    }
    return active == null || active.mayContain(key);
  }

  void add(String key) {
    if (active != null) {
      active.add(key);
    }
    if (building != null) {
      building.add(key);
    }
  }

  /**
   * Whether to rebuild. The store's count is only an estimate, so the filter must also have doubled
   * since it was built.
   */
  private boolean needsRebuild() {
    return active == null
        || (active.keys() > 2 * keysAtBuild && active.keys() > 2 * store.approximateNumEntries());
  }

  private void startRebuild() {
    building = new BloomFilter(Math.max(MIN_KEYS, 2 * store.approximateNumEntries()));
    nextKey = "";
  }

  private void addNextSlice(BloomFilter filter) {
    try (KeyValueIterator<String, byte[]> rest = store.range(nextKey, null)) {
      for (int count = 0; count < KEYS_PER_SLICE && rest.hasNext(); count++) {
        nextKey = rest.next().key;
        filter.add(nextKey);
      }
      if (!rest.hasNext()) {
        active = filter;
        keysAtBuild = Math.max(MIN_KEYS, filter.keys());
        building = null;
      }
    }
  }
}
