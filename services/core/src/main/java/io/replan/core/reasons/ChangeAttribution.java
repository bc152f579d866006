package io.replan.core.reasons;

import static java.util.Comparator.comparingInt;

import io.replan.core.events.Cause;
import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.reasons.FactChanges.Pull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Traces each change in a plan's orders to the change in the facts that calls for it, as net-change
 * MRP would.
 *
 * <ol>
 *   <li>From the suppliers down: an order that its route or its origin's stock no longer allows is
 *       charged to what took them away.
 *   <li>From the markets up: an order covers its destination until the next one arrives. It is
 *       charged to the fact that moves the lowest stock of that time the most. The change is then
 *       itself a fact at its origin.
 *   <li>What is left is charged to a fact nearby, if only one can be meant.
 * </ol>
 *
 * <p>A plan also shifts small quantities for reasons that no netting shows, such as rounding. So
 * the cause of a very small change is given as unknown. Where a second fact calls for the same
 * change, both are named.
 */
final class ChangeAttribution {
  /**
   * A fact must move the stock by this share of the change, or of a period's flow if that is less.
   */
  private static final double MIN_SHARE = 0.25;

  /** Below this share of a period's flow, a change is very small. */
  private static final double SMALL_SHARE = 0.25;

  private static final int MAX_CAUSES_NAMED = 3;

  private static final double TOLERANCE = 1e-6;

  private final PlanProjection projection;
  private final Problem problem;
  private final Network network;
  private final FactChanges changes;
  private final int horizon;
  private final Imbalances imbalances;
  private final NearbyCauses nearby;
  private final Map<Route, Map<Integer, OrderSlot>> slots = new HashMap<>();
  private final Map<Position, List<OrderSlot>> slotsInto = new HashMap<>();

  ChangeAttribution(PlanProjection projection, FactChanges changes) {
    this.projection = projection;
    this.changes = changes;
    problem = projection.problem();
    network = problem.network();
    horizon = problem.horizon().length();
    imbalances = new Imbalances(network, horizon + network.sourcing().longestPath() + 2);
    problem
        .published()
        .flows()
        .forEach(flow -> slot(flow).ifPresent(slot -> slot.published += flow.quantity()));
    projection
        .plan()
        .flows()
        .forEach(flow -> slot(flow).ifPresent(slot -> slot.planned += flow.quantity()));
    slotsInto.values().forEach(list -> list.sort(comparingInt(slot -> slot.arrival)));
    changes.stockEffects.forEach(
        each ->
            imbalances.add(
                each.cause(), each.position(), each.from(), each.until(), each.quantity()));

    nearby = new NearbyCauses(changes);

    List<Position> upstreamFirst = network.sourcing().positions();
    List<Position> downstreamFirst = new ArrayList<>(upstreamFirst);
    Collections.reverse(downstreamFirst);
    upstreamFirst.forEach(position -> chargeEach(position, this::forced));
    for (Position position : downstreamFirst) {
      chargeEach(position, this::needed);
      imbalances.passOnAfter(horizon, position);
    }

    downstreamFirst.forEach(
        position ->
            chargeEach(
                position, slot -> needed(slot).or(() -> indirect(slot)).or(() -> nearby.of(slot))));
  }

  /** The cause of the change on a route in a period, or of a new date for its order. */
  Optional<Cause> of(Route route, Period depart) {
    OrderSlot slot = slots.getOrDefault(route, Map.of()).get(depart.index());
    if (slot != null && slot.cause != null) {
      return Optional.of(slot.named.isEmpty() ? Cause.UNKNOWN : Cause.ofAll(slot.named));
    }
    return routeEffect(route, depart.index(), effect -> effect.pull() != Pull.WEAK)
        .or(
            () ->
                changes.disruption(each -> each.hits(route) && slot != null && slot.change() == 0));
  }

  /** The cause of a change in the deliveries to a market. */
  Optional<Cause> ofDelivery(Route route, Period depart) {
    return Optional.ofNullable(changes.bookings.get(route.destination()))
        .or(() -> routeEffect(route, depart.index(), effect -> true))
        .or(
            () ->
                strongest(
                    route.origin(),
                    values -> Math.abs(values[Math.min(depart.index(), values.length - 1)]),
                    TOLERANCE))
        .or(
            () ->
                changes.periodsPassed() > 0
                    ? Optional.of(NearbyCauses.NEW_PERIOD)
                    : Optional.empty());
  }

  private void chargeEach(Position position, Function<OrderSlot, Optional<Cause>> rule) {
    for (OrderSlot slot : slotsInto.getOrDefault(position, List.of())) {
      if (slot.awaitsCause()) {
        rule.apply(slot)
            .ifPresent(
                cause -> {
                  slot.named = isDoubtful(slot, cause) ? List.of() : withRivals(slot, cause);
                  imbalances.charge(slot, cause);
                });
      }
    }
  }

  private boolean isDoubtful(OrderSlot slot, Cause cause) {
    if (nearby.isSoleChange(cause)) {
      return false;
    }
    Position position = slot.route.destination();
    double size = Math.abs(slot.change());
    double usual = network.sourcing().usualFlow(position);
    boolean entered = slot.depart >= horizon - changes.periodsPassed();
    if (entered || cause.equals(NearbyCauses.NEW_PERIOD)) {
      // The last period's order would be there anyway, in a size that no earlier plan shows.
      return !nearby.isQuiet(slot.route.item())
          && !(entered && size >= usual && cause.equals(NearbyCauses.NEW_PERIOD));
    }
    return size < SMALL_SHARE * usual;
  }

  /**
   * A disruption moves orders ahead of it and behind it, so it counts wherever it touches the
   * slot's stocks.
   */
  private List<Cause> withRivals(OrderSlot slot, Cause cause) {
    if (cause.equals(NearbyCauses.NEW_PERIOD)) {
      return List.of(cause);
    }
    Set<Cause> causes = new LinkedHashSet<>(List.of(cause));
    Position position = slot.route.destination();
    ToDoubleFunction<double[]> need = need(slot);
    imbalances
        .at(position)
        .forEach(
            (other, values) -> {
              if (need.applyAsDouble(values) >= material(slot)) {
                causes.add(other);
              }
            });
    if (!changes.routeEffects.isEmpty()) {
      List<Route> around =
          Stream.concat(
                  Stream.of(slot.route), network.lanesFrom(position).stream().map(Lane::route))
              .toList();
      changes.routeEffects.stream()
          .filter(effect -> effect.pull() != Pull.WEAK && around.stream().anyMatch(effect.hits()))
          .forEach(effect -> causes.add(effect.cause()));
      Stream.concat(
              Stream.of(position),
              network.inputsOf(slot.route).stream().map(Network.Input::position))
          .flatMap(at -> imbalances.at(at).keySet().stream())
          .filter(other -> other.kind() == Cause.Kind.DISRUPTION)
          .forEach(causes::add);
    }
    causes.removeIf(other -> other.equals(NearbyCauses.NEW_PERIOD));
    return causes.stream().limit(MAX_CAUSES_NAMED).toList();
  }

  private Optional<Cause> forced(OrderSlot slot) {
    Pull pull = slot.change() < 0 ? Pull.DOWN : Pull.UP;
    Optional<Cause> onRoute =
        routeEffect(
            slot.route,
            slot.depart,
            effect -> effect.pull() == pull || effect.pull() == Pull.EITHER);
    if (onRoute.isPresent() || slot.change() > 0) {
      return onRoute;
    }
    for (Network.Input input : network.inputsOf(slot.route)) {
      double freed = -slot.change() * input.perUnit();
      if (projection.stock(input.position(), new Period(slot.depart)) < freed / 2) {
        Optional<Cause> cause =
            strongest(input.position(), values -> -values[slot.depart], MIN_SHARE * freed);
        if (cause.isPresent()) {
          return cause;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Cause> needed(OrderSlot slot) {
    boolean entered = slot.published == 0 && slot.depart >= horizon - changes.periodsPassed();
    if (entered && nearby.isQuiet(slot.route.item())) {
      return Optional.of(NearbyCauses.NEW_PERIOD);
    }
    return strongest(
            slot.route.destination(),
            need(slot),
            entered ? Math.abs(slot.change()) / 2 : material(slot))
        .or(() -> entered ? Optional.of(NearbyCauses.NEW_PERIOD) : Optional.empty());
  }

  /**
   * How far an imbalance moves the lowest stock of the time that a slot covers, against the slot's
   * change.
   */
  private ToDoubleFunction<double[]> need(OrderSlot slot) {
    Position position = slot.route.destination();
    int from = Math.min(slot.arrival, imbalances.periods() - 1);
    int next =
        slotsInto.getOrDefault(position, List.of()).stream()
            .filter(other -> other.arrival > slot.arrival && other.planned > 0)
            .mapToInt(other -> other.arrival)
            .findFirst()
            .orElse(horizon + slot.arrival - slot.depart);
    int until = Math.max(from + 1, Math.min(next, imbalances.periods()));
    double[] stock = IntStream.range(from, until).mapToDouble(t -> stock(position, t)).toArray();
    double lowest = Arrays.stream(stock).min().orElseThrow();
    return values ->
        Math.signum(slot.change())
            * (IntStream.range(from, until)
                    .mapToDouble(t -> stock[t - from] - values[t])
                    .min()
                    .orElseThrow()
                - lowest);
  }

  /** A fact that is felt at the destination at another time, or at the origin. */
  private Optional<Cause> indirect(OrderSlot slot) {
    double way = Math.signum(slot.change());
    Optional<Cause> cause =
        strongest(
            slot.route.destination(),
            values -> Arrays.stream(values).map(value -> -way * value).max().orElse(0),
            material(slot));
    for (Network.Input input : network.inputsOf(slot.route)) {
      cause =
          cause.or(
              () ->
                  strongest(
                      input.position(),
                      values -> way * values[slot.depart] / input.perUnit(),
                      material(slot)));
    }
    return cause;
  }

  private Optional<Cause> strongest(
      Position position, ToDoubleFunction<double[]> effect, double least) {
    Cause strongest = null;
    double most = least - TOLERANCE / 2;
    for (var each : imbalances.at(position).entrySet()) {
      double size = effect.applyAsDouble(each.getValue());
      if (size > most) {
        strongest = each.getKey();
        most = size + TOLERANCE;
      }
    }
    return Optional.ofNullable(strongest);
  }

  private double material(OrderSlot slot) {
    double usual = network.sourcing().usualFlow(slot.route.destination());
    return Math.max(
        TOLERANCE,
        MIN_SHARE
            * Math.min(Math.abs(slot.change()), usual > 0 ? usual : Double.POSITIVE_INFINITY));
  }

  /** Closing stock less unmet demand. After the horizon it falls at the usual rate. */
  private double stock(Position position, int t) {
    var period = new Period(Math.min(t, horizon - 1));
    return projection.stock(position, period)
        - projection.unmet(position, period)
        - (t - period.index()) * network.sourcing().usualFlow(position);
  }

  private Optional<Cause> routeEffect(
      Route route, int depart, Predicate<FactChanges.RouteEffect> wanted) {
    return changes.routeEffects.stream()
        .filter(effect -> wanted.test(effect) && effect.covers(route, depart))
        .map(FactChanges.RouteEffect::cause)
        .findFirst();
  }

  private Optional<OrderSlot> slot(Plan.Flow flow) {
    Route route = flow.route();
    if (Imbalances.isDelivered(route.destination(), network)) {
      return Optional.empty();
    }
    return Optional.of(
        slots
            .computeIfAbsent(route, r -> new HashMap<>())
            .computeIfAbsent(
                flow.period().index(),
                t -> {
                  var slot = new OrderSlot(route, t, problem.arrival(route, flow.period()).index());
                  slotsInto.computeIfAbsent(route.destination(), p -> new ArrayList<>()).add(slot);
                  return slot;
                }));
  }
}
