package io.replan.core.reasons;

import io.replan.core.plan.Snapshot;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The facts of the last plan and the changes to the tables since, kept from new master data until
 * the plan that follows it.
 */
public final class PlanBaseline {
  /** What the next plan is compared with. */
  public record Kept(Snapshot snapshot, List<TableChange> changes) {}

  private static final StateTable<Kept> KEPT = StateTable.ofHistory("plan-baseline", Kept.class);

  private final Store store;

  public PlanBaseline(Store store) {
    this.store = store;
  }

  public Optional<Kept> get() {
    return Optional.ofNullable(store.get(KEPT, ""));
  }

  /**
   * Adds the changes of a publication. {@code planned} is null if no plan was made on the former
   * tables.
   */
  public void add(@Nullable Snapshot planned, List<TableChange> changes) {
    Kept earlier = planned != null ? new Kept(planned, List.of()) : store.get(KEPT, "");
    if (earlier != null) {
      store.put(
          KEPT,
          "",
          new Kept(
              earlier.snapshot(),
              Stream.concat(earlier.changes().stream(), changes.stream()).toList()));
    }
  }

  public void clear() {
    store.remove(KEPT, "");
  }
}
