package io.replan.web;

import io.replan.core.desk.Revision;
import io.replan.engine.NetworkView;
import io.replan.web.problems.ProblemDetail;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds revisions among a network's recent ones. */
public final class RevisionLookup {
  private RevisionLookup() {}

  public static List<Revision.Summary> newestFirst(NetworkView view) {
    return view.books().revisions().stream()
        .sorted(Comparator.comparingLong(Revision.Summary::number).reversed())
        .toList();
  }

  /** Zero before the first revision. */
  public static long latestNumber(NetworkView view) {
    return view.books().revisions().stream().mapToLong(Revision.Summary::number).max().orElse(0);
  }

  /**
   * The revision of the current plan: the latest whose solve did not fail. A retired network has
   * none.
   */
  public static Optional<Revision.Summary> latestWithPlan(NetworkView view) {
    return NetworkLookup.retired(view)
        ? Optional.empty()
        : newestFirst(view).stream().filter(revision -> revision.figures() != null).findFirst();
  }

  /** Answers 404 if the revision is not among the recent ones. */
  public static Revision.Summary require(NetworkView view, long number) {
    return view.books().revisions().stream()
        .filter(revision -> revision.number() == number)
        .findAny()
        .orElseThrow(() -> ProblemDetail.notFound("There is no recent revision " + number + "."));
  }
}
