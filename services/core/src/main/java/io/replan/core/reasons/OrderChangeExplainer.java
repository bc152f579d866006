package io.replan.core.reasons;

import io.replan.core.events.Disruption;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.Reachability;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChangeReasons;
import io.replan.core.plan.PlanProjection;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Explains an order change by its most likely cause, and by the shortage that it prevents. */
public final class OrderChangeExplainer implements OrderChangeReasons {
  private record CauseKey(Route route, boolean more) {}

  private final @Nullable SnapshotDiff diff;
  private final String defaultCause;
  private final Reachability reachability;
  private final AvoidedShortage avoidedShortage;
  private final Map<CauseKey, String> causeCache = new HashMap<>();

  /**
   * Explains a plan.
   *
   * @param diff null for the first plan on these tables
   */
  public OrderChangeExplainer(PlanProjection projection, @Nullable SnapshotDiff diff) {
    this.diff = diff;
    reachability = new Reachability(projection.problem().network());
    avoidedShortage = new AvoidedShortage(projection);
    if (diff == null) {
      defaultCause = projection.problem().published().exists() ? "The tables changed" : "";
    } else {
      defaultCause = diff.newPeriod() ? "The plan moved on by a period" : "Other orders changed";
    }
  }

  @Override
  public String forMore(Order.Terms terms) {
    String cause = cause(terms.route(), true);
    String prevented = avoidedShortage.prevented(terms.route().destination(), terms.arrive());
    return cause.isEmpty() ? prevented : cause + "; " + prevented;
  }

  @Override
  public String forLess(Order.Terms former, Order.@Nullable Terms terms) {
    String cause = cause(former.route(), false);
    String effect;
    if (terms == null) {
      effect = "the plan does without these " + MessageFormats.quantity(former.quantity());
    } else if (terms.quantity() < former.quantity()) {
      effect =
          "the plan takes %s in place of %s"
              .formatted(
                  MessageFormats.quantity(terms.quantity()),
                  MessageFormats.quantity(former.quantity()));
    } else if (terms.arrive().equals(former.arrive())) {
      effect =
          "it now starts on %s in place of %s"
              .formatted(MessageFormats.day(terms.depart()), MessageFormats.day(former.depart()));
    } else {
      effect =
          "it now arrives on %s in place of %s"
              .formatted(MessageFormats.day(terms.arrive()), MessageFormats.day(former.arrive()));
    }
    return (cause.isEmpty() ? "The plan changed" : cause) + "; " + effect;
  }

  private String cause(Route route, boolean more) {
    SnapshotDiff changes = diff;
    return changes == null
        ? defaultCause
        : causeCache.computeIfAbsent(
            new CauseKey(route, more), key -> likeliest(changes, route, more).orElse(defaultCause));
  }

  /**
   * Prefers a disruption, then the largest downstream change in the same direction, then the
   * largest upstream change.
   */
  private Optional<String> likeliest(SnapshotDiff changes, Route route, boolean more) {
    Set<Position> served = reachability.downstream(route.destination());
    Set<Position> related = new LinkedHashSet<>(served);
    served.forEach(position -> related.addAll(reachability.upstream(position)));
    Predicate<Disruption> near =
        d -> related.stream().anyMatch(p -> p.site().equals(d.site()) && d.concerns(p.item()));
    Predicate<ChangeCause> sameWay = cause -> (cause.shortfall() > 0) == more;
    return disruption(changes, d -> d.hits(route))
        .or(() -> disruption(changes, near))
        .or(() -> largest(changes, served, sameWay))
        .or(
            () ->
                largest(
                    changes,
                    related.stream().filter(p -> !served.contains(p)).toList(),
                    cause -> true));
  }

  private static Optional<String> disruption(SnapshotDiff changes, Predicate<Disruption> relevant) {
    return Stream.concat(
            changes.begun().stream().filter(relevant).map(Disruption::describe),
            changes.lifted().stream()
                .filter(relevant)
                .map(d -> "The disruption " + d.id() + " at " + d.site() + " is over"))
        .findFirst();
  }

  private static Optional<String> largest(
      SnapshotDiff changes, Collection<Position> positions, Predicate<ChangeCause> fitting) {
    return positions.stream()
        .flatMap(position -> changes.at(position).stream())
        .filter(fitting)
        .max(Comparator.comparingDouble(cause -> Math.abs(cause.shortfall())))
        .map(ChangeCause::description);
  }
}
