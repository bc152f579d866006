package io.replan.engine.state;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A stream task's two state stores, with an undo log. A step that fails halfway can be taken back
 * without aborting the transaction that it shares with other networks.
 */
public final class UndoableByteStore implements ByteStore {
  private static final String LAST = Character.toString(Character.MAX_CODE_POINT).repeat(2);

  private static final int RECENT = 64;

  private final KeyValueStore<String, byte[]> current;
  private final KeyValueStore<String, byte[]> history;
  private final KeyFilter inHistory;
  private final Map<String, Optional<byte[]>> recent = new LinkedHashMap<>(RECENT * 2, 0.75f, true);
  private final Deque<KeyValue<String, byte @Nullable []>> undoLog = new ArrayDeque<>();

  public UndoableByteStore(
      KeyValueStore<String, byte[]> current, KeyValueStore<String, byte[]> history) {
    this.current = current;
    this.history = history;
    inHistory = new KeyFilter(history);
  }

  /** An event reads the same few entries again and again, and only once from the disk. */
  @Override
  public byte @Nullable [] get(String key) {
    Optional<byte[]> known = recent.get(key);
    if (known == null) {
      if (StateKeyFormat.isHistory(key) && !inHistory.mayHold(key)) {
        return null;
      }
      known = Optional.ofNullable(storeOf(key).get(key));
      remember(key, known);
    }
    return known.orElse(null);
  }

  @Override
  public void set(String key, byte @Nullable [] value) {
    byte[] former = get(key);
    if (Arrays.equals(former, value)) {
      return;
    }
    undoLog.push(KeyValue.pair(key, former));
    write(key, value);
    remember(key, Optional.ofNullable(value));
  }

  @Override
  public void scan(String prefix, String first, BiPredicate<String, byte[]> visitor) {
    try (KeyValueIterator<String, byte[]> range = storeOf(prefix).range(first, prefix + LAST)) {
      while (range.hasNext()) {
        KeyValue<String, byte[]> entry = range.next();
        if (!visitor.test(entry.key, entry.value)) {
          return;
        }
      }
    }
  }

  /** Keeps what has been written so far. */
  public void savepoint() {
    undoLog.clear();
  }

  /** Takes back what has been written since the last {@link #savepoint}. */
  public void rollBack() {
    undoLog.forEach(former -> write(former.key, former.value));
    undoLog.clear();
    recent.clear();
  }

  private void write(String key, byte @Nullable [] value) {
    storeOf(key).put(key, value);
    if (value != null && StateKeyFormat.isHistory(key)) {
      inHistory.add(key);
    }
  }

  private KeyValueStore<String, byte[]> storeOf(String key) {
    return StateKeyFormat.isHistory(key) ? history : current;
  }

  private void remember(String key, Optional<byte[]> value) {
    recent.put(key, value);
    if (recent.size() > RECENT) {
      recent.remove(recent.keySet().iterator().next());
    }
  }
}
