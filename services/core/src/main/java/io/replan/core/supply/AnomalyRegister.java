package io.replan.core.supply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.Anomaly;
import io.replan.core.events.OrderId;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The anomalies of documents and orders, as of their last settlement. */
final class AnomalyRegister {
  /**
   * @param shownSince when a revision first reported it
   */
  record Entry(Anomaly anomaly, @Nullable Instant shownSince) {}

  record Entries(List<Entry> entries) {}

  private static final StateTable<Entries> ANOMALIES =
      StateTable.of("supply-anomalies", Entries.class);

  /** These may well be true, and then no report will ever remove them. */
  private static final Set<Anomaly.Kind> PASSING =
      Set.of(Anomaly.Kind.DOUBT, Anomaly.Kind.EXCESS, Anomaly.Kind.REPEAT);

  private static final Duration PASSING_SHOWN_FOR = Duration.ofDays(7);

  private final Store store;

  AnomalyRegister(Store store) {
    this.store = store;
  }

  void saveForDocument(String name, List<Anomaly> anomalies) {
    save(StoreKeys.of("document", name), anomalies);
  }

  void saveForOrder(OrderId order, List<Anomaly> anomalies) {
    save(StoreKeys.of("order", order), anomalies);
  }

  /** The anomalies that a revision at this time reports. */
  List<Anomaly> show(Instant now) {
    Map<String, Entries> all = new LinkedHashMap<>();
    store.scan(ANOMALIES, "", "", all::put);
    List<Anomaly> shown = new ArrayList<>();
    all.forEach(
        (key, stored) -> {
          var dated =
              new Entries(
                  stored.entries().stream()
                      .map(
                          entry ->
                              new Entry(
                                  entry.anomaly(), requireNonNullElse(entry.shownSince(), now)))
                      .toList());
          if (!dated.equals(stored)) {
            store.put(ANOMALIES, key, dated);
          }
          dated.entries().stream()
              .filter(
                  entry ->
                      !PASSING.contains(entry.anomaly().kind())
                          || !requireNonNull(entry.shownSince())
                              .plus(PASSING_SHOWN_FOR)
                              .isBefore(now))
              .forEach(entry -> shown.add(entry.anomaly()));
        });
    return shown;
  }

  private void save(String key, List<Anomaly> anomalies) {
    Entries former = store.get(ANOMALIES, key);
    if (anomalies.isEmpty()) {
      if (former != null) {
        store.remove(ANOMALIES, key);
      }
      return;
    }
    Map<String, Instant> shownSince = new HashMap<>();
    if (former != null) {
      former.entries().stream()
          .filter(entry -> entry.shownSince() != null)
          .forEach(entry -> shownSince.put(entry.anomaly().message(), entry.shownSince()));
    }
    store.put(
        ANOMALIES,
        key,
        new Entries(
            anomalies.stream()
                .map(each -> new Entry(each, shownSince.get(each.message())))
                .toList()));
  }
}
