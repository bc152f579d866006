package io.replan.web.reports;

import io.replan.core.desk.Books;
import io.replan.core.plan.PlanProjection;
import io.replan.engine.NetworkView;
import io.replan.web.NetworkLookup;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Caches the projections of each network's current and previous plans, by revision. */
@Singleton
public final class ProjectionCache {
  private record Cached(long revision, PlanProjection projection) {}

  private final Map<String, Cached> current = new ConcurrentHashMap<>();
  private final Map<String, Cached> previous = new ConcurrentHashMap<>();

  /** Empty until there is a plan for the current master data, and while the network is retired. */
  public Optional<PlanProjection> of(NetworkView view) {
    return view.books()
        .latest()
        .filter(solved -> !NetworkLookup.retired(view))
        .map(solved -> project(current, view, solved));
  }

  /** Answers 404 if there is no such plan. */
  public PlanProjection require(NetworkView view) {
    return of(view)
        .orElseThrow(() -> NetworkLookup.noPlan(view, "has no plan for its master data yet."));
  }

  /** The previous plan, projected from the snapshot that it was solved for. */
  Optional<PlanProjection> previous(NetworkView view) {
    return view.books().previous().map(solved -> project(previous, view, solved));
  }

  private static PlanProjection project(
      Map<String, Cached> cache, NetworkView view, Books.Solved solved) {
    Cached last = cache.get(view.name());
    if (last != null && last.revision() == solved.revision()) {
      return last.projection();
    }
    var projection = new PlanProjection(solved.request().problem(view.network()), solved.plan());
    cache.put(view.name(), new Cached(solved.revision(), projection));
    return projection;
  }
}
