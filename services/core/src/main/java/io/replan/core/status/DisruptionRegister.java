package io.replan.core.status;

import io.replan.core.events.Disruption;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The latest word on each disruption. */
public final class DisruptionRegister {
  /** A report, or a clearing, which has no disruption. */
  record LatestReport(EventOrderKey stamp, @Nullable Disruption disruption) {
    /** Within one instant, a clearing comes after a report. */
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

  /** Those that have not been cleared, whether or not their end has come. */
  public List<Disruption> uncleared() {
    return store.all(REPORTS).stream()
        .map(LatestReport::disruption)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether the word changed anything. */
  boolean apply(String id, @Nullable Disruption disruption, EventOrderKey stamp) {
    LatestReport word = new LatestReport(stamp, disruption);
    LatestReport known = store.get(REPORTS, id);
    if (known != null && !word.after(known)) {
      return false;
    }
    store.put(REPORTS, id, word);
    return !Objects.equals(disruption, known == null ? null : known.disruption());
  }

  void removeExpired(LocalDate periodStart, Instant now) {
    store.removeIf(
        REPORTS,
        word -> {
          Disruption disruption = word.disruption();
          return RetentionPolicy.expired(word.stamp().time(), now)
              && (disruption == null || disruption.overBefore(periodStart));
        });
  }
}
