package io.replan.engine.state;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/** An immutable snapshot of a {@link CopyOnWriteByteStore}. Thread-safe. */
record ByteStoreSnapshot(TreePMap<String, Integer> slots, List<byte[] @Nullable []> pages)
    implements ByteStore {
  static final int PAGE = 32;

  @Override
  public byte @Nullable [] get(String key) {
    Integer slot = slots.get(key);
    return slot == null ? null : valueIn(slot);
  }

  @Override
  public void set(String key, byte @Nullable [] value) {
    throw new UnsupportedOperationException("Committed state is changed only by sending events.");
  }

  @Override
  public void scan(String prefix, String first, BiPredicate<String, byte[]> visitor) {
    for (Map.Entry<String, Integer> entry : slots.tailMap(first, true).entrySet()) {
      if (!entry.getKey().startsWith(prefix)
          || !visitor.test(entry.getKey(), valueIn(entry.getValue()))) {
        return;
      }
    }
  }

  private byte[] valueIn(int slot) {
    return Objects.requireNonNull(pages.get(slot / PAGE)[slot % PAGE]);
  }
}
