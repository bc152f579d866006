package io.replan.core.alerts;

import io.replan.core.store.SequenceCounters;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The open alerts. Each is raised once and cleared once; in between its figures follow the plan. If
 * it becomes more severe, it is cleared and a new one is raised, so that consumers hear of it.
 */
public final class AlertBook {
  private static final StateTable<Alert> OPEN = StateTable.of("alerts", Alert.class);

  private final Store store;

  public AlertBook(Store store) {
    this.store = store;
  }

  /** The largest impact first. */
  public List<Alert> open() {
    return store.all(OPEN).stream()
        .sorted(Comparator.comparingDouble(Alert::impact).thenComparing(Alert::severity).reversed())
        .toList();
  }

  /**
   * Raises an alert for each new condition, and clears those whose condition has gone.
   *
   * @param examined the kinds that were checked; alerts of other kinds stay as they are
   */
  public List<Alert> revise(
      String network, List<AlertCondition> conditions, Set<Alert.Kind> examined) {
    Map<String, Alert> unconfirmed = new LinkedHashMap<>();
    store.scan(OPEN, "", "", unconfirmed::put);
    Map<String, AlertCondition> found = new LinkedHashMap<>();
    conditions.forEach(f -> found.putIfAbsent(f.key(), f));
    List<Alert> messages = new ArrayList<>();
    new AlertBatches(store)
        .fold(found, unconfirmed.keySet(), examined)
        .forEach(
            (key, f) -> {
              Alert known = unconfirmed.remove(key);
              if (known != null && f.severity().compareTo(known.severity()) > 0) {
                messages.add(known.cleared());
                known = null;
              }
              String id =
                  known != null
                      ? known.id()
                      : network + "-AL-" + new SequenceCounters(store).next("alerts");
              double impact = Math.rint(f.impact() * 100) / 100;
              Alert alert =
                  new Alert(
                      id,
                      f.kind(),
                      // A severity does not fall, or one that wavers would be raised again and
                      // again.
                      known == null ? f.severity() : known.severity(),
                      Alert.State.RAISED,
                      f.site(),
                      f.item(),
                      f.date(),
                      impact,
                      f.message(),
                      f.cause());
              if (!alert.equals(known)) {
                store.put(OPEN, key, alert);
              }
              if (known == null) {
                messages.add(alert);
              }
            });
    unconfirmed.forEach(
        (key, a) -> {
          if (examined.contains(a.kind())) {
            store.remove(OPEN, key);
            messages.add(a.cleared());
          }
        });
    return messages;
  }
}
