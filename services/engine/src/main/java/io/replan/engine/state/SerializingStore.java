package io.replan.engine.state;

import static java.util.Objects.requireNonNull;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One network's {@link Store}, serialized into a {@link ByteStore} that it shares with other
 * networks. Each value is one entry, so the cost of a change does not depend on the network's size.
 * A value too large for a Kafka record is split into chunks, and its entry holds their count.
 */
public final class SerializingStore implements Store {
  /** Marks an entry that holds a chunk count. No encoded value begins with this byte. */
  private static final byte CHUNKED = 0;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Decoded(byte[] bytes, Object value) {}

  private final ByteStore entries;
  private final String network;

  /**
   * The last value used in each table. Values are immutable, so a repeated one need not be encoded
   * or decoded again.
   */
  private final Map<String, Decoded> lastUsed = new ConcurrentHashMap<>();

  public SerializingStore(ByteStore entries, String network) {
    this.entries = entries;
    this.network = network;
  }

  /**
   * The store for entries that belong to no network. It uses the empty name, which no network has.
   */
  public static Store common(ByteStore entries) {
    return new SerializingStore(entries, "");
  }

  @Override
  public <V> @Nullable V get(StateTable<V> table, String key) {
    String full = StateKeyFormat.of(network, table, key);
    byte[] stored = entries.get(full);
    if (stored == null) {
      return null;
    }
    if (chunksOf(stored) > 0) {
      return decode(full, stored, table);
    }
    Decoded last = lastUsed.get(table.name());
    if (last == null || !Arrays.equals(last.bytes(), stored)) {
      last = new Decoded(stored, decode(full, stored, table));
      lastUsed.put(table.name(), last);
    }
    return table.type().cast(last.value());
  }

  @Override
  public <V> void put(StateTable<V> table, String key, V value) {
    String full = StateKeyFormat.of(network, table, key);
    byte[] bytes = encode(table, requireNonNull(value));
    if (bytes.length <= StateCodec.CHUNK_BYTES) {
      replace(full, bytes, List.of());
    } else {
      List<byte[]> chunks = StateCodec.split(bytes);
      replace(full, ByteBuffer.allocate(5).put(CHUNKED).putInt(chunks.size()).array(), chunks);
    }
  }

  @Override
  public void remove(StateTable<?> table, String key) {
    replace(StateKeyFormat.of(network, table, key), null, List.of());
  }

  @Override
  public <V> void scanWhile(
      StateTable<V> table, String prefix, String from, BiPredicate<String, V> visitor) {
    String start = StateKeyFormat.of(network, table, "");
    entries.scan(
        start + prefix,
        start + prefix + from,
        (key, stored) -> visitor.test(key.substring(start.length()), decode(key, stored, table)));
  }

  private void replace(String key, byte @Nullable [] head, List<byte[]> chunks) {
    int slots = Math.max(chunks.size(), chunksOf(entries.get(key)));
    for (int i = 0; i < slots; i++) {
      entries.set(StateKeyFormat.chunk(key, i), i < chunks.size() ? chunks.get(i) : null);
    }
    entries.set(key, head);
  }

  private byte[] encode(StateTable<?> table, Object value) {
    Decoded last = lastUsed.get(table.name());
    if (last != null && last.value() == value) {
      return last.bytes();
    }
    byte[] bytes = StateCodec.encode(value);
    if (bytes.length <= StateCodec.CHUNK_BYTES) {
      lastUsed.put(table.name(), new Decoded(bytes, value));
    }
    return bytes;
  }

  private <V> V decode(String key, byte[] stored, StateTable<V> table) {
    int count = chunksOf(stored);
    if (count == 0) {
      return StateCodec.decode(stored, table.type());
    }
    List<byte[]> chunks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      chunks.add(requireNonNull(entries.get(StateKeyFormat.chunk(key, i)), "a chunk is missing"));
    }
    return StateCodec.decode(StateCodec.join(chunks), table.type());
  }

  private static int chunksOf(byte @Nullable [] stored) {
    return stored != null && stored[0] == CHUNKED ? ByteBuffer.wrap(stored).getInt(1) : 0;
  }
}
