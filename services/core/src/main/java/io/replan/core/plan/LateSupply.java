package io.replan.core.plan;

import io.replan.core.events.Cause;
import io.replan.core.events.Disruption;
import io.replan.core.network.MessageFormats;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;

/** Words the lateness of supply, for reasons and alerts alike. */
public final class LateSupply {
  private LateSupply() {}

  /** Supply that is past its date, or whose date has slipped. */
  public static Cause cause(Snapshot.Inbound supply, Problem problem) {
    return Cause.of(
        Cause.Kind.LATE_SUPPLY, supply.id(), supply.id() + " " + describe(supply, problem));
  }

  /** Such as "is 6 days late". */
  public static String describe(Snapshot.Inbound supply, Problem problem) {
    return isOverdue(supply, problem)
        ? "is overdue since " + MessageFormats.day(supply.arrival())
        : "is "
            + MessageFormats.days(
                (double) ChronoUnit.DAYS.between(supply.promised(), supply.arrival()))
            + " late";
  }

  /** Goods under way are due on their day. An order that has not left is due in its period. */
  public static boolean isOverdue(Snapshot.Inbound supply, Problem problem) {
    return supply
        .arrival()
        .isBefore(supply.underWay() ? problem.snapshot().today() : problem.horizon().start());
  }

  /** The disruption that keeps supply from coming on its date, if there is one. */
  public static Optional<Disruption> holdingUp(Snapshot.Inbound supply, Problem problem) {
    return problem.firm().waitsForStock(supply) || !problem.firm().isHeldUp(supply)
        ? Optional.empty()
        : problem.snapshot().disruptions().stream()
            .filter(
                each ->
                    each.capacity() == 0
                        && each.hits(supply.route())
                        && (each.to() != null || !supply.underWay()))
            .min(Comparator.comparing(Disruption::start));
  }
}
