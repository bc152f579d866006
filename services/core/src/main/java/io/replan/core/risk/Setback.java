package io.replan.core.risk;

import io.replan.core.events.Cause;
import io.replan.core.events.Disruption;
import io.replan.core.network.Position;
import io.replan.core.network.Reachability;
import io.replan.core.network.Route;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.LateSupply;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * An event that may be why something is short, and the means to undo it in a search.
 *
 * @param reaches whether it can affect a position
 * @param over the period from which it no longer holds supply back
 */
record Setback(
    Diagnosis diagnosis, Predicate<Position> reaches, int over, Consumer<SupplySearch> undo) {

  /** A problem's disruptions, planners' blocks and late supply, in that order. */
  static List<Setback> all(Problem problem) {
    var reachability = new Reachability(problem.network());
    List<Setback> setbacks = new ArrayList<>();
    problem
        .snapshot()
        .disruptions()
        .forEach(disruption -> setbacks.add(of(disruption, problem, reachability)));
    problem.snapshot().barred().stream()
        .map(Snapshot.BlockedRoute::route)
        .distinct()
        .forEach(route -> setbacks.add(of(route, problem, reachability)));
    problem.snapshot().inbound().stream()
        .sorted(Comparator.comparing(Snapshot.Inbound::promised))
        .forEach(supply -> of(supply, problem, reachability).ifPresent(setbacks::add));
    return setbacks;
  }

  private static Setback of(Disruption disruption, Problem problem, Reachability reachability) {
    LocalDate end = disruption.end();
    int over =
        end == null
            ? Integer.MAX_VALUE
            : problem
                    .horizon()
                    .periodOf(end.plusDays((long) Math.ceil(disruption.delayDays())))
                    .index()
                + 1;
    return new Setback(
        new Diagnosis(
            Cause.of(disruption),
            disruption.demandFactor() > 1
                ? "bring in more from elsewhere, or dampen that demand"
                : "end that sooner, or add another source"),
        position ->
            reachability.upstream(position).stream()
                .anyMatch(
                    at -> at.site().equals(disruption.site()) && disruption.concerns(at.item())),
        over,
        search ->
            change(
                search,
                snapshot ->
                    snapshot.withDisruptions(
                        snapshot.disruptions().stream()
                            .filter(other -> !other.equals(disruption))
                            .toList())));
  }

  private static Setback of(Route blocked, Problem problem, Reachability reachability) {
    return new Setback(
        new Diagnosis(
            Cause.of(
                Cause.Kind.DECISION,
                blocked.destination(),
                "A planner's decision holds back " + blocked),
            "undo that rejection or pin"),
        reachability.downstream(blocked.destination())::contains,
        problem.horizon().length(),
        search ->
            change(
                search,
                snapshot ->
                    snapshot.withBlocks(
                        snapshot.barred().stream()
                            .filter(other -> !other.route().equals(blocked))
                            .toList())));
  }

  /**
   * Supply whose own date has slipped. Where a disruption or a lack of stock holds it up, that is
   * the cause.
   */
  private static Optional<Setback> of(
      Snapshot.Inbound supply, Problem problem, Reachability reachability) {
    Horizon horizon = problem.horizon();
    int promised = horizon.dueIn(supply.promised()).index();
    boolean overdue = supply.arrival().isBefore(horizon.start());
    int expected = overdue ? 1 : horizon.periodOf(supply.arrival()).index();
    if (expected <= promised || problem.firm().waitsForStock(supply)) {
      return Optional.empty();
    }
    Position to = supply.route().destination();
    return Optional.of(
        new Setback(
            new Diagnosis(LateSupply.cause(supply, problem), "get " + supply.id() + " in sooner"),
            reachability.downstream(to)::contains,
            expected,
            search -> {
              if (!search.problem().firm().isHeldUp(supply)) {
                search.addStock(to, promised, supply.quantity());
                search.addStock(to, expected, -supply.quantity());
              }
            }));
  }

  private static void change(SupplySearch search, UnaryOperator<Snapshot> change) {
    Problem problem = search.problem();
    search.switchTo(
        new Problem(problem.network(), change.apply(problem.snapshot()), problem.options()));
  }
}
