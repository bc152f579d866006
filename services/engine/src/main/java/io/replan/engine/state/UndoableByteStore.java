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
 * A stream task's two state stores, with an undo log. Work that fails halfway can be rolled back
 * without aborting the Kafka transaction that it shares with other networks.
 */
public final class UndoableByteStore implements ByteStore {
  private static final String MAX_KEY_SUFFIX =
      Character.toString(Character.MAX_CODE_POINT).repeat(2);

  private static final int CACHE_SIZE = 64;

  private final KeyValueStore<String, byte[]> current;
  private final KeyValueStore<String, byte[]> history;
  private final AbsentKeyFilter inHistory;
  private final Map<String, Optional<byte[]>> cache =
      new LinkedHashMap<>(CACHE_SIZE * 2, 0.75f, true);
  private final Deque<KeyValue<String, byte @Nullable []>> undoLog = new ArrayDeque<>();

  public UndoableByteStore(
      KeyValueStore<String, byte[]> current, KeyValueStore<String, byte[]> history) {
    this.current = current;
    this.history = history;
    inHistory = new AbsentKeyFilter(history);
  }

  /** Reads through a small LRU cache, because one event reads the same few keys several times. */
  @Override
  public byte @Nullable [] get(String key) {
    Optional<byte[]> known = cache.get(key);
    if (known == null) {
      if (StateKeyFormat.isHistory(key) && !inHistory.mayContain(key)) {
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
    try (KeyValueIterator<String, byte[]> range =
        storeOf(prefix).range(first, prefix + MAX_KEY_SUFFIX)) {
      while (range.hasNext()) {
        KeyValue<String, byte[]> entry = range.next();
        if (!visitor.test(entry.key, entry.value)) {
          return;
        }
      }
    }
  }

  /** Makes the writes so far final, as far as {@link #rollBack} is concerned. */
  public void savepoint() {
    undoLog.clear();
  }

  /** Undoes the writes since the last {@link #savepoint}. */
  public void rollBack() {
    undoLog.forEach(former -> write(former.key, former.value));
    undoLog.clear();
    cache.clear();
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
    cache.put(key, value);
    if (cache.size() > CACHE_SIZE) {
      cache.remove(cache.keySet().iterator().next());
    }
  }
}
