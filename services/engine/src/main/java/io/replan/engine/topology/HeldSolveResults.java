package io.replan.engine.topology;

import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import io.replan.engine.solving.SolveMessageChunk;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps the solve results that arrive while the instance catches up with its input. A plan is
 * checked against later events before it releases orders, so those events must be applied first.
 */
final class HeldSolveResults {
  record HeldChunk(String network, long offset, SolveMessageChunk chunk) {}

  private static final StateTable<HeldChunk> HELD =
      StateTable.ofHistory("engine-held-results", HeldChunk.class);

  private final Store store;

  HeldSolveResults(Store store) {
    this.store = store;
  }

  void add(HeldChunk held) {
    store.put(HELD, StoreKeys.of(held.offset()), held);
  }

  /** Removes and returns all, in order of arrival. */
  List<HeldChunk> takeAll() {
    List<HeldChunk> all =
        store.all(HELD).stream().sorted(Comparator.comparingLong(HeldChunk::offset)).toList();
    all.forEach(held -> store.remove(HELD, StoreKeys.of(held.offset())));
    return all;
  }
}
