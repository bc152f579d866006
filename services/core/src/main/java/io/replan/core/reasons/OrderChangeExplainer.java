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

/** Gives an order change the likeliest of its causes, and what it prevents. */
public final class OrderChangeExplainer implements OrderChangeReasons {
  private record Question(Route route, boolean more) {}

  private final @Nullable SnapshotDiff diff;
  private final String otherwise;
  private final Reachability reach;
  private final AvoidedShortage consequences;
  private final Map<Question, String> answers = new HashMap<>();

  /**
   * Explains a plan.
   *
   * @param news null for the first plan on these tables
   */
  public OrderChangeExplainer(PlanProjection projection, @Nullable SnapshotDiff news) {
    this.diff = news;
    reach = new Reachability(projection.problem().network());
    consequences = new AvoidedShortage(projection);
    if (news == null) {
      otherwise = projection.problem().published().exists() ? "The tables changed" : "";
    } else {
      otherwise = news.newPeriod() ? "The plan moved on by a period" : "Other orders changed";
    }
  }

  @Override
  public String forMore(Order.Terms terms) {
    String cause = cause(terms.route(), true);
    String prevented = consequences.prevented(terms.route().destination(), terms.arrive());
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
    SnapshotDiff known = diff;
    return known == null
        ? otherwise
        : answers.computeIfAbsent(
            new Question(route, more), question -> likeliest(known, route, more).orElse(otherwise));
  }

  /** Disruptions first, then the largest news that pulls the same way, then any news upstream. */
  private Optional<String> likeliest(SnapshotDiff known, Route route, boolean more) {
    Set<Position> served = reach.downstream(route.destination());
    Set<Position> related = new LinkedHashSet<>(served);
    served.forEach(position -> related.addAll(reach.upstream(position)));
    Predicate<Disruption> near =
        d -> related.stream().anyMatch(p -> p.site().equals(d.site()) && d.concerns(p.item()));
    Predicate<ChangeCause> sameWay = cause -> (cause.shortfall() > 0) == more;
    return disruption(known, d -> d.hits(route))
        .or(() -> disruption(known, near))
        .or(() -> largest(known, served, sameWay))
        .or(
            () ->
                largest(
                    known,
                    related.stream().filter(p -> !served.contains(p)).toList(),
                    cause -> true));
  }

  private static Optional<String> disruption(SnapshotDiff known, Predicate<Disruption> relevant) {
    return Stream.concat(
            known.begun().stream().filter(relevant).map(Disruption::describe),
            known.lifted().stream()
                .filter(relevant)
                .map(d -> "The disruption " + d.id() + " at " + d.site() + " is over"))
        .findFirst();
  }

  private static Optional<String> largest(
      SnapshotDiff known, Collection<Position> positions, Predicate<ChangeCause> fitting) {
    return positions.stream()
        .flatMap(position -> known.at(position).stream())
        .filter(fitting)
        .max(Comparator.comparingDouble(cause -> Math.abs(cause.shortfall())))
        .map(ChangeCause::words);
  }
}
