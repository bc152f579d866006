package io.replan.core.learning;

import static java.util.Objects.requireNonNull;

import io.replan.core.events.Disruption;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;

/**
 * Recent disruptions, ended ones too. What happens during one teaches nothing about usual times.
 */
final class PastDisruptions {
  /** A disruption, and the last day on which it is known to have been in force. */
  record Seen(Disruption disruption, LocalDate until) {}

  private static final StateTable<Seen> SEEN = StateTable.ofHistory("past-disruptions", Seen.class);
  private static final int KEPT_DAYS = 100;

  private final List<Seen> all;

  /** Adds those that are not cleared to the stored ones. */
  PastDisruptions(Store store, List<Disruption> uncleared, LocalDate today) {
    for (Disruption each : uncleared) {
      var seen = new Seen(each, each.overBefore(today) ? requireNonNull(each.end()) : today);
      if (!each.start().isAfter(today) && !seen.equals(store.get(SEEN, each.id()))) {
        store.put(SEEN, each.id(), seen);
      }
    }
    store.removeIf(SEEN, seen -> seen.until().plusDays(KEPT_DAYS).isBefore(today));
    all = store.all(SEEN);
  }

  boolean any(LocalDate first, LocalDate last, Predicate<Disruption> wanted) {
    return all.stream()
        .anyMatch(
            seen ->
                !seen.disruption().start().isAfter(last)
                    && !seen.until().isBefore(first)
                    && wanted.test(seen.disruption()));
  }
}
