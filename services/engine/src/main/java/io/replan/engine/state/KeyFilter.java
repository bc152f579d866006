package io.replan.engine.state;

import java.util.BitSet;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Tells of most keys that a store lacks, without asking it. Nearly every look-up in the history is
 * for a new event's id, and a miss is the dearest answer of RocksDB's Java interface.
 *
 * <p>Each key sets one bit. The bits are gathered from the store a slice at a time, so that a long
 * history delays no start, and anew whenever it has had time to grow fourfold.
 */
final class KeyFilter {
  private static final int FEWEST_KEYS = 1 << 14;
  private static final int BITS_PER_KEY = 64;

  /** 64 MB. Beyond some ten million keys, more and more look-ups reach the store. */
  private static final int MOST_BITS = 1 << 29;

  private static final int KEYS_PER_SLICE = 4096;
  private static final int QUESTIONS_PER_SLICE = 1024;

  private record Bits(BitSet set, int size) {
    void add(String key) {
      set.set(placeOf(key));
    }

    boolean mayHold(String key) {
      return set.get(placeOf(key));
    }

    /** Fibonacci hashing, since similar keys have close hash codes. */
    private int placeOf(String key) {
      return (int) ((Integer.toUnsignedLong(key.hashCode() * 0x9E3779B9) * size) >>> Integer.SIZE);
    }
  }

  private final ReadOnlyKeyValueStore<String, byte[]> store;
  private @Nullable Bits whole;
  private @Nullable Bits gathering;
  private String nextKey = "";
  private long room;
  private long questions;

  /** Every later write to the store must be told to {@link #add}. */
  KeyFilter(ReadOnlyKeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  /** False only if the store lacks the key. */
  boolean mayHold(String key) {
    if (questions++ % QUESTIONS_PER_SLICE == 0) {
      if (gathering == null && room <= 0) {
        begin();
      }
      if (gathering != null) {
        gather(gathering);
      }
    }
    return whole == null || whole.mayHold(key);
  }

  void add(String key) {
    room--;
    if (whole != null) {
      whole.add(key);
    }
    if (gathering != null) {
      gathering.add(key);
    }
  }

  private void begin() {
    long keys = Math.max(FEWEST_KEYS, Math.min(store.approximateNumEntries(), MOST_BITS));
    int size = (int) Math.min(MOST_BITS, keys * BITS_PER_KEY);
    gathering = new Bits(new BitSet(size), size);
    nextKey = "";
    room = 3 * keys;
  }

  private void gather(Bits bits) {
    try (KeyValueIterator<String, byte[]> rest = store.range(nextKey, null)) {
      for (int count = 0; count < KEYS_PER_SLICE && rest.hasNext(); count++) {
        nextKey = rest.next().key;
        bits.add(nextKey);
      }
      if (!rest.hasNext()) {
        whole = bits;
        gathering = null;
      }
    }
  }
}
