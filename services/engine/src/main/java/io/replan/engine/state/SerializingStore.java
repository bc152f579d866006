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
 * One network's share of some entries. Each value is one entry, so a change costs the same in a
 * network of any size. A value too large for a Kafka record is replaced by the number of its
 * chunks.
 */
public final class SerializingStore implements Store {
  /** No encoded value begins with this byte. */
  private static final byte CHUNKED = 0;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Decoded(byte[] bytes, Object value) {}

  private final ByteStore entries;
  private final String network;

  /** By shelf. Values are immutable, so one that comes again need not be converted again. */
  private final Map<String, Decoded> lastUsed = new ConcurrentHashMap<>();

  public SerializingStore(ByteStore entries, String network) {
    this.entries = entries;
    this.network = network;
  }

  /** The share that belongs to no network. No network's name is empty. */
  public static Store common(ByteStore entries) {
    return new SerializingStore(entries, "");
  }

  @Override
  public <V> @Nullable V get(StateTable<V> shelf, String key) {
    String full = StateKeyFormat.of(network, shelf, key);
    byte[] stored = entries.get(full);
    if (stored == null) {
      return null;
    }
    if (chunksOf(stored) > 0) {
      return decode(full, stored, shelf);
    }
    Decoded last = lastUsed.get(shelf.name());
    if (last == null || !Arrays.equals(last.bytes(), stored)) {
      last = new Decoded(stored, decode(full, stored, shelf));
      lastUsed.put(shelf.name(), last);
    }
    return shelf.type().cast(last.value());
  }

  @Override
  public <V> void put(StateTable<V> shelf, String key, V value) {
    String full = StateKeyFormat.of(network, shelf, key);
    byte[] bytes = encode(shelf, requireNonNull(value));
    if (bytes.length <= StateCodec.CHUNK_BYTES) {
      replace(full, bytes, List.of());
    } else {
      List<byte[]> chunks = StateCodec.split(bytes);
      replace(full, ByteBuffer.allocate(5).put(CHUNKED).putInt(chunks.size()).array(), chunks);
    }
  }

  @Override
  public void remove(StateTable<?> shelf, String key) {
    replace(StateKeyFormat.of(network, shelf, key), null, List.of());
  }

  @Override
  public <V> void scanWhile(
      StateTable<V> shelf, String prefix, String from, BiPredicate<String, V> visitor) {
    String start = StateKeyFormat.of(network, shelf, "");
    entries.scan(
        start + prefix,
        start + prefix + from,
        (key, stored) -> visitor.test(key.substring(start.length()), decode(key, stored, shelf)));
  }

  private void replace(String key, byte @Nullable [] head, List<byte[]> chunks) {
    int slots = Math.max(chunks.size(), chunksOf(entries.get(key)));
    for (int i = 0; i < slots; i++) {
      entries.set(StateKeyFormat.chunk(key, i), i < chunks.size() ? chunks.get(i) : null);
    }
    entries.set(key, head);
  }

  private byte[] encode(StateTable<?> shelf, Object value) {
    Decoded last = lastUsed.get(shelf.name());
    if (last != null && last.value() == value) {
      return last.bytes();
    }
    byte[] bytes = StateCodec.encode(value);
    if (bytes.length <= StateCodec.CHUNK_BYTES) {
      lastUsed.put(shelf.name(), new Decoded(bytes, value));
    }
    return bytes;
  }

  private <V> V decode(String key, byte[] stored, StateTable<V> shelf) {
    int count = chunksOf(stored);
    if (count == 0) {
      return StateCodec.decode(stored, shelf.type());
    }
    List<byte[]> chunks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      chunks.add(requireNonNull(entries.get(StateKeyFormat.chunk(key, i)), "a chunk is missing"));
    }
    return StateCodec.decode(StateCodec.join(chunks), shelf.type());
  }

  private static int chunksOf(byte @Nullable [] stored) {
    return stored != null && stored[0] == CHUNKED ? ByteBuffer.wrap(stored).getInt(1) : 0;
  }
}
