package io.replan.engine.state;

import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/** Entries as one commit left them. Any thread may read them, and none can write. */
record FrozenEntries(TreePMap<String, byte[]> sorted) implements Entries {
  @Override
  public byte @Nullable [] get(String key) {
    return sorted.get(key);
  }

  @Override
  public void set(String key, byte @Nullable [] value) {
    throw new UnsupportedOperationException("Committed state is changed only by sending events.");
  }

  @Override
  public void scan(String prefix, String first, BiPredicate<String, byte[]> visitor) {
    for (Map.Entry<String, byte[]> entry : sorted.tailMap(first, true).entrySet()) {
      if (!entry.getKey().startsWith(prefix) || !visitor.test(entry.getKey(), entry.getValue())) {
        return;
      }
    }
  }
}
