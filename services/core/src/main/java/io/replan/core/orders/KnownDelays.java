package io.replan.core.orders;

import io.replan.core.network.Settings;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;

/**
 * The day until which each piece of supply is known to be held up, by a disruption or for want of
 * stock. It counts as overdue only from then, because nobody has forgotten it.
 */
public final class KnownDelays {
  record Delay(String key, LocalDate until) {}

  private static final StateTable<Delay> DELAYS = StateTable.of("known-delays", Delay.class);

  private final Store store;

  public KnownDelays(Store store) {
    this.store = store;
  }

  /**
   * Notes the delays that a problem shows, and forgets those of supply that it no longer counts on.
   */
  public void update(Problem problem) {
    Set<String> keys = new HashSet<>();
    LocalDate today = problem.snapshot().today();
    for (Snapshot.Inbound inbound : problem.snapshot().inbound()) {
      keys.add(inbound.key());
      if (problem.firm().isHeldUp(inbound)) {
        LocalDate until =
            problem.firm().expected(inbound).map(problem.horizon()::endOf).orElse(today);
        store.put(DELAYS, inbound.key(), new Delay(inbound.key(), until));
      }
    }
    store.removeIf(DELAYS, delay -> !keys.contains(delay.key()));
  }

  /** Whether the plan has to do without this supply, which is due by the given day. */
  boolean lapsed(Snapshot.Inbound inbound, LocalDate due, Settings settings, LocalDate today) {
    if (!settings.lapsed(due, today)) {
      return false;
    }
    Delay delay = store.get(DELAYS, inbound.key());
    return delay == null || settings.lapsed(delay.until(), today);
  }
}
