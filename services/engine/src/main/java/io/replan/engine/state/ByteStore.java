package io.replan.engine.state;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A key-value store of byte arrays, sorted by key. */
public interface ByteStore {
  byte @Nullable [] get(String key);

  /** Writes a value, or removes the entry if it is null. */
  void set(String key, byte @Nullable [] value);

  /** Visits the keys with a prefix, from {@code first} on, until the visitor answers false. */
  void scan(String prefix, String first, BiPredicate<String, byte[]> visitor);
}
