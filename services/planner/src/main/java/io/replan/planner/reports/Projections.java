package io.replan.planner.reports;

import io.replan.core.desk.Books;
import io.replan.core.plan.Projection;
import io.replan.engine.NetworkView;
import io.replan.planner.problems.Problem;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What follows from each network's standing plan, worked out once for each revision. */
@Singleton
public final class Projections {
  private record Known(long revision, Projection projection) {}

  private final Map<String, Known> current = new ConcurrentHashMap<>();
  private final Map<String, Known> previous = new ConcurrentHashMap<>();

  /** Empty until there is a plan for the master data in force. */
  public Optional<Projection> of(NetworkView view) {
    return view.books().latest().map(solved -> project(current, view, solved));
  }

  /** Fails the request if there is none. */
  public Projection require(NetworkView view) {
    return of(view)
        .orElseThrow(
            () -> Problem.notFound("\"" + view.name() + "\" has no plan for its master data yet."));
  }

  /** The plan before the one that stands, on the facts that it was made from. */
  public Optional<Projection> previous(NetworkView view) {
    return view.books().previous().map(solved -> project(previous, view, solved));
  }

  private static Projection project(
      Map<String, Known> known, NetworkView view, Books.Solved solved) {
    Known last = known.get(view.name());
    if (last != null && last.revision() == solved.revision()) {
      return last.projection();
    }
    var projection = new Projection(solved.request().problem(view.network()), solved.plan());
    known.put(view.name(), new Known(solved.revision(), projection));
    return projection;
  }
}
