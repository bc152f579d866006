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
 * A copy of one changelog partition that shows only whole commits.
 *
 * <p>A consumer hands over a transaction in pieces and does not say where it ends. But a partition
 * has one writer at a time, so its last stable offset always lies between two transactions. The
 * replica takes that offset as a goal, and shows its entries when it stands exactly there.
 */
final class ChangelogReplica {
  private static final long NO_GOAL = Long.MAX_VALUE;

  private final BiConsumer<String, Store> show;
  private final Map<String, CopyOnWriteByteStore> networks = new HashMap<>();
  private final Set<String> changed = new LinkedHashSet<>();
  private long goal;
  private boolean caughtUp;

  ChangelogReplica(long stableOffset, BiConsumer<String, Store> show) {
    this.goal = stableOffset;
    this.show = show;
  }

  void apply(long offset, String key, byte @Nullable [] value) {
    reach(offset);

    String network = StateKeyFormat.network(key);
    networks.computeIfAbsent(network, name -> new CopyOnWriteByteStore()).set(key, value);
    changed.add(network);
  }

  /** Everything before {@code position} has been applied, and {@code lag} more is stable. */
  void advanceTo(long position, OptionalLong lag) {
    reach(position);
    if (goal == NO_GOAL && lag.isPresent() && lag.getAsLong() >= 0) {
      goal = position + lag.getAsLong();
      reach(position);
    }
  }

  /** Whether it has shown all that was committed when it began. */
  boolean caughtUp() {
    return caughtUp;
  }

  private void reach(long offset) {
    if (offset < goal) {
      return;
    }
    for (String network : changed) {
      ByteStore entries = Objects.requireNonNull(networks.get(network)).freeze();
      show.accept(network, new SerializingStore(entries, network));
    }
    changed.clear();
    goal = NO_GOAL;
    caughtUp = true;
  }
}
