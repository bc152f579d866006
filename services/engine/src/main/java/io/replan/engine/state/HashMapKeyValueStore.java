package io.replan.engine.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.TreeSet;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * An in-memory Kafka Streams store with constant-time reads and overwrites. Kafka's own in-memory
 * store searches a tree for each, which slows intake in large networks (see docs/figures.md). Here
 * only scans, new keys and deletions use a tree. Not thread-safe, so it cannot serve interactive
 * queries.
 */
public final class HashMapKeyValueStore implements KeyValueStore<Bytes, byte[]> {
  private record Supplier(String name) implements KeyValueBytesStoreSupplier {
    @Override
    public KeyValueStore<Bytes, byte[]> get() {
      return new HashMapKeyValueStore(name);
    }

    @Override
    public String metricsScope() {
      return "in-memory";
    }
  }

  private final String name;
  private final Map<Bytes, byte[]> values = new HashMap<>();
  private final NavigableSet<Bytes> keys = new TreeSet<>();
  private final Position position = Position.emptyPosition();
  private volatile boolean open;

  private HashMapKeyValueStore(String name) {
    this.name = name;
  }

  public static KeyValueBytesStoreSupplier named(String name) {
    return new Supplier(name);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void init(StateStoreContext context, StateStore root) {
    context.register(root, (key, value) -> put(Bytes.wrap(key), value));
    open = true;
  }

  @Override
  public byte @Nullable [] get(Bytes key) {
    return values.get(key);
  }

  @Override
  public void put(Bytes key, byte @Nullable [] value) {
    if (value == null) {
      delete(key);
    } else if (values.put(key, value) == null) {
      keys.add(key);
    }
  }

  @Override
  public byte @Nullable [] putIfAbsent(Bytes key, byte @Nullable [] value) {
    byte[] former = get(key);
    if (former == null) {
      put(key, value);
    }
    return former;
  }

  @Override
  public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
    entries.forEach(entry -> put(entry.key, entry.value));
  }

  @Override
  public byte @Nullable [] delete(Bytes key) {
    keys.remove(key);
    return values.remove(key);
  }

  /**
   * Iterates over the keys present at the call, skipping any that are deleted before they are
   * reached.
   */
  @Override
  public KeyValueIterator<Bytes, byte[]> range(@Nullable Bytes from, @Nullable Bytes to) {
    NavigableSet<Bytes> onwards = from == null ? keys : keys.tailSet(from, true);
    return new Scan(
        onwards.stream().takeWhile(key -> to == null || key.compareTo(to) <= 0).toList());
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> all() {
    return range(null, null);
  }

  @Override
  public long approximateNumEntries() {
    return values.size();
  }

  @Override
  public Position getPosition() {
    return position;
  }

  @Override
  public boolean persistent() {
    return false;
  }

  @Override
  public void flush() {}

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    values.clear();
    keys.clear();
    open = false;
  }

  private final class Scan implements KeyValueIterator<Bytes, byte[]> {
    private final List<Bytes> listed;
    private int next;

    Scan(List<Bytes> listed) {
      this.listed = listed;
    }

    @Override
    public boolean hasNext() {
      while (next < listed.size() && !values.containsKey(listed.get(next))) {
        next++;
      }
      return next < listed.size();
    }

    @Override
    public Bytes peekNextKey() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return listed.get(next);
    }

    @Override
    public KeyValue<Bytes, byte[]> next() {
      Bytes key = peekNextKey();
      next++;
      return KeyValue.pair(key, get(key));
    }

    @Override
    public void close() {}
  }
}
