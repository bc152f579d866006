package io.replan.core.alerts;

import io.replan.core.store.SequenceCounters;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The open alerts. Each is raised once and cleared once; in between its figures follow the plan.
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
    conditions.forEach(f -> found.putIfAbsent(StoreKeys.of(f.kind(), f.subject()), f));
    List<Alert> messages = new ArrayList<>();
    found.forEach(
        (key, f) -> {
          Alert known = unconfirmed.remove(key);
          String id =
              known != null
                  ? known.id()
                  : network + "-AL-" + new SequenceCounters(store).next("alerts");
          double impact = Math.rint(f.impact() * 100) / 100;
          Alert alert =
              new Alert(
                  id,
                  f.kind(),
                  f.severity(),
                  Alert.State.RAISED,
                  f.site(),
                  f.item(),
                  f.date(),
                  impact,
                  f.message());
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
            messages.add(
                new Alert(
                    a.id(),
                    a.kind(),
                    a.severity(),
                    Alert.State.CLEARED,
                    a.site(),
                    a.item(),
                    a.date(),
                    a.impact(),
                    a.message()));
          }
        });
    return messages;
  }
}
