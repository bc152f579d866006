package io.replan.engine.state;

import java.util.ArrayList;
import java.util.List;

/**
 * A set of keys that may wrongly say yes, but never no. It grows by layers, each four times the
 * last, so no key need be told twice. A key's bits lie in one word of a layer, which is one read
 * from memory.
 */
final class BloomFilter {
  private static final int KEYS_PER_WORD = 4;
  private static final int BITS_PER_KEY = 5;
  private static final int GROWTH = 4;

  /** 64 MB in all. Beyond some 30 million keys, more and more answers are yes. */
  private static final int MOST_WORDS = 1 << 23;

  private final List<long[]> layers = new ArrayList<>();
  private int words;
  private long keys;

  BloomFilter(long expectedKeys) {
    addLayer(expectedKeys / KEYS_PER_WORD + 1);
  }

  void add(String key) {
    if (mayHold(key)) {
      return;
    }
    if (keys++ >= (long) words * KEYS_PER_WORD && words < MOST_WORDS) {
      addLayer((long) GROWTH * newest().length);
    }
    long hash = hash(key);
    newest()[place(hash, newest())] |= bits(hash);
  }

  boolean mayHold(String key) {
    long hash = hash(key);
    long bits = bits(hash);
    for (long[] layer : layers) {
      if ((layer[place(hash, layer)] & bits) == bits) {
        return true;
      }
    }
    return false;
  }

  /** About how many different keys it has been told. */
  long keys() {
    return keys;
  }

  private long[] newest() {
    return layers.get(layers.size() - 1);
  }

  /** The last layer takes all the room that is left, since every further key goes there. */
  private void addLayer(long wanted) {
    int left = MOST_WORDS - words;
    long[] layer = new long[wanted > left / 2 ? left : (int) wanted];
    layers.add(layer);
    words += layer.length;
  }

  /** Multiplied by the golden ratio and folded, since similar keys have close hash codes. */
  private static long hash(String key) {
    long spread = key.hashCode() * 0x9E3779B97F4A7C15L;
    return spread ^ (spread >>> Integer.SIZE);
  }

  private static int place(long hash, long[] layer) {
    return (int) (((hash >>> Integer.SIZE) * layer.length) >>> Integer.SIZE);
  }

  /** Each six of the hash's low bits choose one bit of the word. */
  private static long bits(long hash) {
    long bits = 0;
    for (int i = 0; i < BITS_PER_KEY; i++) {
      bits |= 1L << (hash >>> (6 * i));
    }
    return bits;
  }
}
