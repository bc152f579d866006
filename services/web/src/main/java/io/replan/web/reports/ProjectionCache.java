package io.replan.web.reports;

import io.replan.core.desk.Books;
import io.replan.core.plan.PlanProjection;
import io.replan.engine.NetworkView;
import io.replan.web.problems.ProblemDetail;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What follows from each network's standing plan, worked out once for each revision. */
@Singleton
public final class ProjectionCache {
  private record Cached(long revision, PlanProjection projection) {}

  private final Map<String, Cached> current = new ConcurrentHashMap<>();
  private final Map<String, Cached> previous = new ConcurrentHashMap<>();

  /** Empty until there is a plan for the master data in force. */
  public Optional<PlanProjection> of(NetworkView view) {
    return view.books().latest().map(solved -> project(current, view, solved));
  }

  /** Fails the request if there is none. */
  public PlanProjection require(NetworkView view) {
    return of(view)
        .orElseThrow(
            () ->
                ProblemDetail.notFound(
                    "\"" + view.name() + "\" has no plan for its master data yet."));
  }

  /** The plan before the one that stands, on the facts that it was made from. */
  public Optional<PlanProjection> previous(NetworkView view) {
    return view.books().previous().map(solved -> project(previous, view, solved));
  }

  private static PlanProjection project(
      Map<String, Cached> known, NetworkView view, Books.Solved solved) {
    Cached last = known.get(view.name());
    if (last != null && last.revision() == solved.revision()) {
      return last.projection();
    }
    var projection = new PlanProjection(solved.request().problem(view.network()), solved.plan());
    known.put(view.name(), new Cached(solved.revision(), projection));
    return projection;
  }
}
