package io.replan.core.status;

import io.replan.core.events.Anomaly;
import io.replan.core.events.Disruption;
import io.replan.core.events.EventOrderKey;
import io.replan.core.store.RetentionPolicy;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The latest report on each disruption. */
public final class DisruptionRegister {
  /**
   * The latest event about one disruption.
   *
   * @param disruption null if that event cleared it
   * @param unknown whether it has been cleared, but never reported
   */
  record LatestReport(EventOrderKey stamp, @Nullable Disruption disruption, boolean unknown) {
    /** If a report and a clearing have the same time, the clearing wins. */
    boolean after(LatestReport other) {
      boolean cleared = disruption == null;
      boolean tie =
          stamp.time().equals(other.stamp.time()) && cleared != (other.disruption == null);
      return tie ? cleared : stamp.after(other.stamp);
    }
  }

  private static final StateTable<LatestReport> REPORTS =
      StateTable.of("disruptions", LatestReport.class);

  private final Store store;

  public DisruptionRegister(Store store) {
    this.store = store;
  }

  /** The disruptions that have not been cleared, including those whose end date has passed. */
  public List<Disruption> uncleared() {
    return store.all(REPORTS).stream()
        .map(LatestReport::disruption)
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Records a report, or a clearing if {@code disruption} is null. Returns whether anything
   * changed.
   */
  boolean apply(String id, @Nullable Disruption disruption, EventOrderKey stamp) {
    LatestReport known = store.get(REPORTS, id);
    boolean unknown = disruption == null && (known == null || known.unknown());
    LatestReport report = new LatestReport(stamp, disruption, unknown);
    if (known != null && !report.after(known)) {
      store.put(REPORTS, id, new LatestReport(known.stamp(), known.disruption(), unknown));
      return known.unknown() != unknown;
    }
    store.put(REPORTS, id, report);
    return !Objects.equals(disruption, known == null ? null : known.disruption());
  }

  /** The time of the latest event about a disruption. */
  public Optional<Instant> lastReported(String id) {
    return Optional.ofNullable(store.get(REPORTS, id)).map(report -> report.stamp().time());
  }

  /**
   * Dates later reports at this time, so that the next event about their disruption replaces them.
   */
  public void dateNoLaterThan(Instant now) {
    Map<String, LatestReport> reports = new LinkedHashMap<>();
    store.scan(REPORTS, "", "", reports::put);
    reports.forEach(
        (id, report) -> {
          if (report.stamp().time().isAfter(now)) {
            store.put(
                REPORTS,
                id,
                new LatestReport(
                    new EventOrderKey(now, ""), report.disruption(), report.unknown()));
          }
        });
  }

  List<Anomaly> anomalies() {
    List<Anomaly> anomalies = new ArrayList<>();
    store.scan(
        REPORTS,
        "",
        "",
        (id, report) -> {
          if (report.unknown()) {
            anomalies.add(
                new Anomaly(
                    Anomaly.Kind.UNKNOWN_ID,
                    StoreKeys.of("disruption", id),
                    null,
                    report.stamp().time(),
                    "The disruption " + id + " was cleared, but none was reported under that id."));
          }
        });
    return anomalies;
  }

  void removeExpired(LocalDate periodStart, Instant now) {
    store.removeIf(
        REPORTS,
        report -> {
          Disruption disruption = report.disruption();
          return RetentionPolicy.expired(report.stamp().time(), now)
              && (disruption == null || disruption.overBefore(periodStart));
        });
  }
}
