package io.replan.engine.state;

import io.replan.core.store.Store;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An in-memory copy of one changelog partition, which reports only whole transactions.
 *
 * <p>A consumer delivers a transaction in pieces and does not say where it ends. But a partition
 * has one writer at a time, so its last stable offset always lies between two transactions. The
 * replica takes that offset as its target, and reports snapshots when it reaches it.
 */
final class ChangelogReplica {
  private static final long NO_TARGET = Long.MAX_VALUE;

  private final BiConsumer<String, Store> onCommit;
  private final Map<String, CopyOnWriteByteStore> networks = new HashMap<>();
  private final Set<String> changed = new LinkedHashSet<>();
  private long target;
  private boolean caughtUp;

  ChangelogReplica(long stableOffset, BiConsumer<String, Store> onCommit) {
    this.target = stableOffset;
    this.onCommit = onCommit;
  }

  void apply(long offset, String key, byte @Nullable [] value) {
    reach(offset);

    String network = StateKeyFormat.network(key);
    networks.computeIfAbsent(network, name -> new CopyOnWriteByteStore()).set(key, value);
    changed.add(network);
  }

  /**
   * Notes that everything before {@code position} has been applied, and that the last stable offset
   * is {@code lag} further on.
   */
  void advanceTo(long position, OptionalLong lag) {
    reach(position);
    if (target == NO_TARGET && lag.isPresent() && lag.getAsLong() >= 0) {
      target = position + lag.getAsLong();
      reach(position);
    }
  }

  /** Whether it has reported everything that was committed when it was created. */
  boolean caughtUp() {
    return caughtUp;
  }

  private void reach(long offset) {
    if (offset < target) {
      return;
    }
    for (String network : changed) {
      ByteStore entries = Objects.requireNonNull(networks.get(network)).freeze();
      onCommit.accept(network, new SerializingStore(entries, network));
    }
    changed.clear();
    target = NO_TARGET;
    caughtUp = true;
  }
}
