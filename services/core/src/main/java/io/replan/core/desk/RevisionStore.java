package io.replan.core.desk;

import io.replan.core.network.Position;
import io.replan.core.plan.Snapshot;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stores the open window, the running solve, and the latest plans and revision summaries. Internal:
 * other modules read them through {@link Books}.
 */
public final class RevisionStore {
  /** The running solve. Its request is large, and is stored separately. */
  public record RunningSolve(long id, Instant since, List<String> triggers, LocalDate period) {}

  /**
   * The cumulative corrections of each stock, by counts and adjustments, at the time of a snapshot.
   */
  record StockCorrections(List<Snapshot.OnHand> totals) {}

  /** The revisions whose plans are kept, newest first. */
  record RetainedPlans(List<Long> revisions) {}

  private static final int PLANS_KEPT = 2;
  private static final int SUMMARIES_KEPT = 200;
  private static final String SINGLETON_KEY = "";
  private static final String SOLVING = "solving";
  private static final String PUBLISHED = "published";

  private static final StateTable<RevisionWindow> WINDOW =
      StateTable.of("window", RevisionWindow.class);
  private static final StateTable<RunningSolve> SOLVE = StateTable.of("solve", RunningSolve.class);
  private static final StateTable<SolveRequest> REQUEST =
      StateTable.of("request", SolveRequest.class);
  private static final StateTable<StockCorrections> CORRECTIONS =
      StateTable.ofHistory("corrections", StockCorrections.class);
  private static final StateTable<RetainedPlans> RETAINED =
      StateTable.of("kept-plans", RetainedPlans.class);
  private static final StateTable<Books.Solved> PLANS = StateTable.of("plans", Books.Solved.class);
  private static final StateTable<Revision.Summary> SUMMARIES =
      StateTable.of("revisions", Revision.Summary.class);

  private final Store store;

  public RevisionStore(Store store) {
    this.store = store;
  }

  public @Nullable RevisionWindow window() {
    return store.get(WINDOW, SINGLETON_KEY);
  }

  public void save(RevisionWindow window) {
    if (!window.equals(window())) {
      store.put(WINDOW, SINGLETON_KEY, window);
    }
  }

  public Optional<RunningSolve> runningSolve() {
    return Optional.ofNullable(store.get(SOLVE, SINGLETON_KEY));
  }

  public Optional<SolveRequest> request() {
    return Optional.ofNullable(store.get(REQUEST, SINGLETON_KEY));
  }

  public void startSolve(
      RunningSolve solve, SolveRequest request, List<Snapshot.OnHand> corrections) {
    store.put(SOLVE, SINGLETON_KEY, solve);
    store.put(REQUEST, SINGLETON_KEY, request);
    store.put(CORRECTIONS, SOLVING, new StockCorrections(corrections));
  }

  public void endSolve() {
    store.remove(SOLVE, SINGLETON_KEY);
    store.remove(REQUEST, SINGLETON_KEY);
  }

  /** What was corrected between the last published plan's snapshot and the latest one. */
  public Map<Position, Double> corrections() {
    Map<Position, Double> difference = new HashMap<>();
    totals(SOLVING).forEach(t -> difference.merge(t.position(), t.quantity(), Double::sum));
    totals(PUBLISHED).forEach(t -> difference.merge(t.position(), -t.quantity(), Double::sum));
    return difference;
  }

  /** The plan in force at age zero, and the one before it at age one. */
  public Optional<Books.Solved> plan(int age) {
    return retained().stream()
        .skip(age)
        .findFirst()
        .map(number -> store.get(PLANS, StoreKeys.of(number)));
  }

  public void save(Books.Solved solved) {
    store.put(CORRECTIONS, PUBLISHED, new StockCorrections(totals(SOLVING)));
    store.put(PLANS, StoreKeys.of(solved.revision()), solved);
    List<Long> all = Stream.concat(Stream.of(solved.revision()), retained().stream()).toList();
    all.stream().skip(PLANS_KEPT).forEach(number -> store.remove(PLANS, StoreKeys.of(number)));
    store.put(RETAINED, SINGLETON_KEY, new RetainedPlans(all.stream().limit(PLANS_KEPT).toList()));
  }

  /** Plans and requests can be read only with the master data that they were made for. */
  public void removePlans() {
    retained().forEach(number -> store.remove(PLANS, StoreKeys.of(number)));
    store.remove(RETAINED, SINGLETON_KEY);
    store.remove(REQUEST, SINGLETON_KEY);
  }

  List<Revision.Summary> summaries() {
    return store.all(SUMMARIES).stream()
        .sorted(Comparator.comparingLong(Revision.Summary::number))
        .toList();
  }

  public void save(Revision.Summary summary) {
    store.put(SUMMARIES, StoreKeys.of(summary.number() % SUMMARIES_KEPT), summary);
  }

  private List<Long> retained() {
    RetainedPlans retained = store.get(RETAINED, SINGLETON_KEY);
    return retained == null ? List.of() : retained.revisions();
  }

  private List<Snapshot.OnHand> totals(String key) {
    StockCorrections corrections = store.get(CORRECTIONS, key);
    return corrections == null ? List.of() : corrections.totals();
  }
}
