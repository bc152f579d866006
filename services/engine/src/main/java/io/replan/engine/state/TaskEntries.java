package io.replan.engine.state;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A stream task's state store, with an undo log. A step that fails halfway can be taken back
 * without aborting the transaction that it shares with other networks.
 */
public final class TaskEntries implements Entries {
  private static final String LAST = Character.toString(Character.MAX_CODE_POINT).repeat(2);

  private final KeyValueStore<String, byte[]> store;
  private final Map<String, byte @Nullable []> before = new HashMap<>();
  private @Nullable String recentKey;
  private byte @Nullable [] recentValue;

  public TaskEntries(KeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  /** An update reads its entry several times in a row, and only the first reaches the disk. */
  @Override
  public byte @Nullable [] get(String key) {
    if (!key.equals(recentKey)) {
      recentValue = store.get(key);
      recentKey = key;
    }
    return recentValue;
  }

  @Override
  public void set(String key, byte @Nullable [] value) {
    byte[] former = get(key);
    if (Arrays.equals(former, value)) {
      return;
    }
    if (!before.containsKey(key)) {
      before.put(key, former);
    }
    store.put(key, value);
    recentValue = value;
  }

  @Override
  public void scan(String prefix, String first, BiPredicate<String, byte[]> visitor) {
    try (KeyValueIterator<String, byte[]> range = store.range(first, prefix + LAST)) {
      while (range.hasNext()) {
        KeyValue<String, byte[]> entry = range.next();
        if (!visitor.test(entry.key, entry.value)) {
          return;
        }
      }
    }
  }

  /** Keeps what has been written so far. */
  public void keep() {
    before.clear();
  }

  /** Takes back what has been written since the last {@link #keep}. */
  public void undo() {
    before.forEach(store::put);
    before.clear();
    recentKey = null;
  }
}
