package io.replan.engine.state;

import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Tells of most keys that a store lacks, without asking it. Nearly every look-up in the history is
 * for a new event's id, and a miss is the dearest answer of RocksDB's Java interface.
 *
 * <p>The keys are gathered from the store a slice at a time, so that a long history delays no
 * start. A filter cannot forget, so they are gathered anew when half of them have expired.
 */
final class KeyFilter {
  private static final int FEWEST_KEYS = 1 << 16;
  private static final int KEYS_PER_SLICE = 4096;
  private static final int QUESTIONS_PER_SLICE = 1024;

  private final ReadOnlyKeyValueStore<String, byte[]> store;
  private @Nullable BloomFilter whole;
  private @Nullable BloomFilter gathering;
  private String nextKey = "";
  private long gathered;
  private long questions;

  /** Every later write to the store must be told to {@link #add}. */
  KeyFilter(ReadOnlyKeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  /** False only if the store lacks the key. */
  boolean mayHold(String key) {
    if (questions++ % QUESTIONS_PER_SLICE == 0) {
      if (gathering == null && outworn()) {
        begin();
      }
      if (gathering != null) {
        gather(gathering);
      }
    }
    return whole == null || whole.mayHold(key);
  }

  void add(String key) {
    if (whole != null) {
      whole.add(key);
    }
    if (gathering != null) {
      gathering.add(key);
    }
  }

  /** The store's count is an estimate, so the filter must also have doubled since it was made. */
  private boolean outworn() {
    return whole == null
        || (whole.keys() > 2 * gathered && whole.keys() > 2 * store.approximateNumEntries());
  }

  private void begin() {
    gathering = new BloomFilter(Math.max(FEWEST_KEYS, 2 * store.approximateNumEntries()));
    nextKey = "";
  }

  private void gather(BloomFilter filter) {
    try (KeyValueIterator<String, byte[]> rest = store.range(nextKey, null)) {
      for (int count = 0; count < KEYS_PER_SLICE && rest.hasNext(); count++) {
        nextKey = rest.next().key;
        filter.add(nextKey);
      }
      if (!rest.hasNext()) {
        whole = filter;
        gathered = Math.max(FEWEST_KEYS, filter.keys());
        gathering = null;
      }
    }
  }
}
