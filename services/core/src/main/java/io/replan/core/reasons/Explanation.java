package io.replan.core.reasons;

import io.replan.core.events.Disruption;
import io.replan.core.network.Position;
import io.replan.core.network.Reach;
import io.replan.core.network.Route;
import io.replan.core.network.Words;
import io.replan.core.orders.Order;
import io.replan.core.orders.Reasons;
import io.replan.core.plan.Projection;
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
public final class Explanation implements Reasons {
  private record Question(Route route, boolean more) {}

  private final @Nullable News diff;
  private final String otherwise;
  private final Reach reach;
  private final Consequences consequences;
  private final Map<Question, String> answers = new HashMap<>();

  /**
   * Explains a plan.
   *
   * @param news null for the first plan on these tables
   */
  public Explanation(Projection projection, @Nullable News news) {
    this.diff = news;
    reach = new Reach(projection.problem().network());
    consequences = new Consequences(projection);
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
      effect = "the plan does without these " + Words.quantity(former.quantity());
    } else if (terms.quantity() < former.quantity()) {
      effect =
          "the plan takes %s in place of %s"
              .formatted(Words.quantity(terms.quantity()), Words.quantity(former.quantity()));
    } else if (terms.arrive().equals(former.arrive())) {
      effect =
          "it now starts on %s in place of %s"
              .formatted(Words.day(terms.depart()), Words.day(former.depart()));
    } else {
      effect =
          "it now arrives on %s in place of %s"
              .formatted(Words.day(terms.arrive()), Words.day(former.arrive()));
    }
    return (cause.isEmpty() ? "The plan changed" : cause) + "; " + effect;
  }

  private String cause(Route route, boolean more) {
    News known = diff;
    return known == null
        ? otherwise
        : answers.computeIfAbsent(
            new Question(route, more), question -> likeliest(known, route, more).orElse(otherwise));
  }

  /** Disruptions first, then the largest news that pulls the same way, then any news upstream. */
  private Optional<String> likeliest(News known, Route route, boolean more) {
    Set<Position> served = reach.downstream(route.destination());
    Set<Position> related = new LinkedHashSet<>(served);
    served.forEach(position -> related.addAll(reach.upstream(position)));
    Predicate<Disruption> near =
        d -> related.stream().anyMatch(p -> p.site().equals(d.site()) && d.concerns(p.item()));
    Predicate<Cause> sameWay = cause -> (cause.shortfall() > 0) == more;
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

  private static Optional<String> disruption(News known, Predicate<Disruption> relevant) {
    return Stream.concat(
            known.begun().stream().filter(relevant).map(Disruption::describe),
            known.lifted().stream()
                .filter(relevant)
                .map(d -> "The disruption " + d.id() + " at " + d.site() + " is over"))
        .findFirst();
  }

  private static Optional<String> largest(
      News known, Collection<Position> positions, Predicate<Cause> fitting) {
    return positions.stream()
        .flatMap(position -> known.at(position).stream())
        .filter(fitting)
        .max(Comparator.comparingDouble(cause -> Math.abs(cause.shortfall())))
        .map(Cause::words);
  }
}
