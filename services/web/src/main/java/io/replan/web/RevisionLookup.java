package io.replan.web;

import io.replan.core.desk.Revision;
import io.replan.engine.NetworkView;
import io.replan.web.problems.ProblemDetail;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Questions about a network's revisions. */
public final class RevisionLookup {
  private RevisionLookup() {}

  public static List<Revision.Summary> newestFirst(NetworkView view) {
    return view.books().revisions().stream()
        .sorted(Comparator.comparingLong(Revision.Summary::number).reversed())
        .toList();
  }

  /** Zero before the first. */
  public static long latestNumber(NetworkView view) {
    return view.books().revisions().stream().mapToLong(Revision.Summary::number).max().orElse(0);
  }

  /** The revision whose plan stands: the latest in which the solve did not fail. */
  public static Optional<Revision.Summary> latestWithPlan(NetworkView view) {
    return newestFirst(view).stream().filter(revision -> revision.figures() != null).findFirst();
  }

  /** Fails the request if it is not among the recent ones. */
  public static Revision.Summary require(NetworkView view, long number) {
    return view.books().revisions().stream()
        .filter(revision -> revision.number() == number)
        .findAny()
        .orElseThrow(() -> ProblemDetail.notFound("There is no recent revision " + number + "."));
  }
}
