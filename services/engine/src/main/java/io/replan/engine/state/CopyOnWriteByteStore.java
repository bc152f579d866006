package io.replan.engine.state;

import static io.replan.engine.state.ByteStoreSnapshot.PAGE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcollections.TreePMap;

/**
 * One network's entries, as read from the changelog, with cheap immutable snapshots. Values are
 * kept in fixed-size pages, so overwriting one does not touch the sorted key index. Snapshots share
 * the pages, and a shared page is copied before it is written.
 */
final class CopyOnWriteByteStore {
  private final Map<String, Integer> slots = new HashMap<>();
  private TreePMap<String, Integer> sorted = TreePMap.empty();
  private final Deque<Integer> vacant = new ArrayDeque<>();
  private final List<byte[] @Nullable []> pages = new ArrayList<>();
  private final BitSet shared = new BitSet();

  /** Writes a value, or removes the entry if it is null. */
  void set(String key, byte @Nullable [] value) {
    if (value != null) {
      write(slots.computeIfAbsent(key, this::newSlot), value);
      return;
    }
    Integer slot = slots.remove(key);
    if (slot != null) {
      sorted = sorted.minus(key);
      vacant.push(slot);
      write(slot, null);
    }
  }

  ByteStore freeze() {
    shared.set(0, pages.size());
    return new ByteStoreSnapshot(sorted, List.copyOf(pages));
  }

  private Integer newSlot(String key) {
    Integer slot = vacant.isEmpty() ? Integer.valueOf(slots.size()) : vacant.pop();
    if (slot == pages.size() * PAGE) {
      pages.add(new byte[PAGE][]);
    }
    sorted = sorted.plus(key, slot);
    return slot;
  }

  private void write(int slot, byte @Nullable [] value) {
    int page = slot / PAGE;
    if (shared.get(page)) {
      pages.set(page, pages.get(page).clone());
      shared.clear(page);
    }
    pages.get(page)[slot % PAGE] = value;
  }
}
