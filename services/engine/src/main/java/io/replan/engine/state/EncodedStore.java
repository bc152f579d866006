package io.replan.engine.state;

import static java.util.Objects.requireNonNull;

import io.replan.core.store.Shelf;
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
public final class EncodedStore implements Store {
  /** No encoded value begins with this byte. */
  private static final byte CHUNKED = 0;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Decoded(byte[] bytes, Object value) {}

  private final Entries entries;
  private final String network;

  /** By shelf. Values are immutable, so one that comes again need not be converted again. */
  private final Map<String, Decoded> lastUsed = new ConcurrentHashMap<>();

  public EncodedStore(Entries entries, String network) {
    this.entries = entries;
    this.network = network;
  }

  /** The share that belongs to no network. No network's name is empty. */
  public static Store common(Entries entries) {
    return new EncodedStore(entries, "");
  }

  @Override
  public <V> @Nullable V get(Shelf<V> shelf, String key) {
    String full = EntryKeys.of(network, shelf, key);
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
  public <V> void put(Shelf<V> shelf, String key, V value) {
    String full = EntryKeys.of(network, shelf, key);
    byte[] bytes = encode(shelf, requireNonNull(value));
    if (bytes.length <= Codec.CHUNK_BYTES) {
      replace(full, bytes, List.of());
    } else {
      List<byte[]> chunks = Codec.split(bytes);
      replace(full, ByteBuffer.allocate(5).put(CHUNKED).putInt(chunks.size()).array(), chunks);
    }
  }

  @Override
  public void remove(Shelf<?> shelf, String key) {
    replace(EntryKeys.of(network, shelf, key), null, List.of());
  }

  @Override
  public <V> void scanWhile(
      Shelf<V> shelf, String prefix, String from, BiPredicate<String, V> visitor) {
    String start = EntryKeys.of(network, shelf, "");
    entries.scan(
        start + prefix,
        start + prefix + from,
        (key, stored) -> visitor.test(key.substring(start.length()), decode(key, stored, shelf)));
  }

  private void replace(String key, byte @Nullable [] head, List<byte[]> chunks) {
    int slots = Math.max(chunks.size(), chunksOf(entries.get(key)));
    for (int i = 0; i < slots; i++) {
      entries.set(EntryKeys.chunk(key, i), i < chunks.size() ? chunks.get(i) : null);
    }
    entries.set(key, head);
  }

  private byte[] encode(Shelf<?> shelf, Object value) {
    Decoded last = lastUsed.get(shelf.name());
    if (last != null && last.value() == value) {
      return last.bytes();
    }
    byte[] bytes = Codec.encode(value);
    if (bytes.length <= Codec.CHUNK_BYTES) {
      lastUsed.put(shelf.name(), new Decoded(bytes, value));
    }
    return bytes;
  }

  private <V> V decode(String key, byte[] stored, Shelf<V> shelf) {
    int count = chunksOf(stored);
    if (count == 0) {
      return Codec.decode(stored, shelf.type());
    }
    List<byte[]> chunks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      chunks.add(requireNonNull(entries.get(EntryKeys.chunk(key, i)), "a chunk is missing"));
    }
    return Codec.decode(Codec.join(chunks), shelf.type());
  }

  private static int chunksOf(byte @Nullable [] stored) {
    return stored != null && stored[0] == CHUNKED ? ByteBuffer.wrap(stored).getInt(1) : 0;
  }
}
