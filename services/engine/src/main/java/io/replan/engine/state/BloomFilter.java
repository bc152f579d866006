package io.replan.engine.state;

import java.util.ArrayList;
import java.util.List;

/**
 * A scalable Bloom filter: a set that may give false positives, but no false negatives. It grows by
 * adding layers, each four times the size of the last, so keys need not be added again. All bits of
 * a key lie in one word of a layer, so a lookup costs one memory access per layer.
 */
final class BloomFilter {
  private static final int KEYS_PER_WORD = 4;
  private static final int BITS_PER_KEY = 5;
  private static final int GROWTH = 4;

  /** 64 MB in all. Beyond about 30 million keys, false positives become frequent. */
  private static final int MAX_WORDS = 1 << 23;

  private final List<long[]> layers = new ArrayList<>();
  private int words;
  private long keys;

  BloomFilter(long expectedKeys) {
    addLayer(expectedKeys / KEYS_PER_WORD + 1);
  }

  void add(String key) {
    if (mayContain(key)) {
      return;
    }
    if (keys++ >= (long) words * KEYS_PER_WORD && words < MAX_WORDS) {
      addLayer((long) GROWTH * newest().length);
    }
    long hash = hash(key);
    newest()[wordIndex(hash, newest())] |= bits(hash);
  }

  boolean mayContain(String key) {
    long hash = hash(key);
    long bits = bits(hash);
    for (long[] layer : layers) {
      if ((layer[wordIndex(hash, layer)] & bits) == bits) {
        return true;
      }
    }
    return false;
  }

  /** The approximate number of distinct keys added. */
  long keys() {
    return keys;
  }

  private long[] newest() {
    return layers.get(layers.size() - 1);
  }

  /** Adds a layer. The last one takes all remaining space, since every further key goes there. */
  private void addLayer(long wanted) {
    int left = MAX_WORDS - words;
    long[] layer = new long[wanted > left / 2 ? left : (int) wanted];
    layers.add(layer);
    words += layer.length;
  }

  /** Fibonacci hashing, since similar keys have close hash codes. */
  private static long hash(String key) {
    long spread = key.hashCode() * 0x9E3779B97F4A7C15L;
    return spread ^ (spread >>> Integer.SIZE);
  }

  private static int wordIndex(long hash, long[] layer) {
    return (int) (((hash >>> Integer.SIZE) * layer.length) >>> Integer.SIZE);
  }

  /** Each group of six low bits of the hash selects one bit of the word. */
  private static long bits(long hash) {
    long bits = 0;
    for (int i = 0; i < BITS_PER_KEY; i++) {
      bits |= 1L << (hash >>> (6 * i));
    }
    return bits;
  }
}
