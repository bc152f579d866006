package io.replan.core.status;

import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.events.OperatingMode;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.time.Instant;
import java.util.Optional;

/** Whether the network is running, paused or retired, by the latest event that said so. */
public final class OperatingModeRegister {
  /** The latest change of mode. */
  public record Change(OperatingMode mode, String by, EventOrderKey stamp) {}

  private static final StateTable<Change> MODE = StateTable.of("operating-mode", Change.class);

  private final Store store;

  public OperatingModeRegister(Store store) {
    this.store = store;
  }

  public OperatingMode mode() {
    return latest().map(Change::mode).orElse(OperatingMode.RUNNING);
  }

  public Optional<Change> latest() {
    return Optional.ofNullable(store.get(MODE, ""));
  }

  /** Dates a later change at this time, so that the next one replaces it. */
  public void dateNoLaterThan(Instant now) {
    latest()
        .filter(change -> change.stamp().time().isAfter(now))
        .ifPresent(
            change ->
                store.put(
                    MODE, "", new Change(change.mode(), change.by(), new EventOrderKey(now, ""))));
  }

  /** Whether the mode changed. */
  boolean apply(Fact.ModeChanged fact, EventOrderKey stamp) {
    OperatingMode before = mode();
    if (latest().filter(known -> !stamp.after(known.stamp())).isEmpty()) {
      store.put(MODE, "", new Change(fact.mode(), fact.by(), stamp));
    }
    return mode() != before;
  }
}
