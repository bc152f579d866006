package io.replan.core.reasons;

import io.replan.core.events.Cause;
import io.replan.core.events.Disruption;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.SupplyReview;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What has changed since the last plan, as effects on stock and on routes. */
public final class FactChanges {
  /**
   * A change that leaves a position with more or less than the last plan expected.
   *
   * @param from the first period that has it
   * @param until the first period that no longer has it
   */
  record StockEffect(Cause cause, Position position, int from, int until, double quantity) {}

  /** How a change bears on the orders of a route. */
  enum Pull {
    /** They must, or had better, be smaller. */
    DOWN,
    /** They may now be larger. */
    UP,
    /** Their terms have changed, so that any change may follow. */
    EITHER,
    /** Their costs have changed, which may or may not move them. */
    WEAK
  }

  /**
   * A change in what can be ordered on some routes, in the periods from {@code first} to {@code
   * last}.
   */
  record RouteEffect(Cause cause, Predicate<Route> hits, int first, int last, Pull pull) {
    boolean covers(Route route, int period) {
      return period >= first && period <= last && hits.test(route);
    }
  }

  static final int FOREVER = Integer.MAX_VALUE;
  private static final double TOLERANCE = 1e-6;

  final Problem before;
  final Problem now;
  final List<StockEffect> stockEffects = new ArrayList<>();
  final List<RouteEffect> routeEffects = new ArrayList<>();

  /**
   * The changes that move no stock but deliveries, such as a customer order within the forecast.
   */
  final Map<Position, Cause> bookings = new HashMap<>();

  /** The changes to the rows of each stock or market that have no effect that can be stated. */
  final Map<Position, Cause> tableChanges = new HashMap<>();

  /** Compares two problems on the same tables. The other changes are added by the methods below. */
  public FactChanges(Problem before, Problem now) {
    this.before = before;
    this.now = now;
    compareDisruptions();
    compareBlocks();
  }

  /** Adds what counts and adjustments have added to each stock. */
  public FactChanges withCorrections(Map<Position, Double> corrections) {
    corrections.forEach(
        (position, more) ->
            add(
                Cause.of(
                    Cause.Kind.STOCK,
                    position,
                    "Stock of %s is %s than was thought".formatted(position, moreOrLess(more))),
                position,
                0,
                FOREVER,
                more));
    return this;
  }

  /**
   * Adds the changes in demand.
   *
   * @param sold what each market was served in the periods that have passed
   * @param planned what the last plan was to serve, if it is known
   */
  public FactChanges withDemand(Map<Position, Double> sold, List<Plan.Sales> planned) {
    new DemandChanges(this).add(sold, planned);
    return this;
  }

  public FactChanges withSupply(SupplyReview review) {
    new SupplyChanges(this).add(review);
    return this;
  }

  public FactChanges withTables(List<TableChange> changes) {
    for (TableChange change : changes) {
      Cause cause = Cause.of(Cause.Kind.MASTER_DATA, change.position(), change.text());
      Route route = change.route();
      if (route != null) {
        routeEffects.add(
            new RouteEffect(
                cause, route::equals, 0, FOREVER, change.binding() ? Pull.EITHER : Pull.WEAK));
      } else if (change.demand().isEmpty()) {
        tableChanges.put(change.position(), cause);
      }
      change
          .demand()
          .forEach(
              more ->
                  add(
                      cause,
                      change.position(),
                      now.horizon().dueIn(more.date()).index(),
                      FOREVER,
                      -more.quantity()));
    }
    return this;
  }

  int periodsPassed() {
    return before.horizon().periodOf(now.horizon().start()).index();
  }

  void add(Cause cause, Position position, int from, int until, double quantity) {
    if (Math.abs(quantity) > TOLERANCE && Math.max(0, from) < until) {
      stockEffects.add(new StockEffect(cause, position, Math.max(0, from), until, quantity));
    }
  }

  /** Adds that a quantity now comes in another period. */
  void move(Cause cause, Position position, int was, int is, double quantity) {
    add(cause, position, Math.min(was, is), Math.max(was, is), is > was ? -quantity : quantity);
  }

  /** The disruption among those that match which is new, changed or over. */
  Optional<Cause> disruption(Predicate<Disruption> relevant) {
    return Stream.concat(
            begun().filter(relevant).map(Cause::of), lifted().filter(relevant).map(this::endOf))
        .findFirst();
  }

  static String moreOrLess(double difference) {
    return MessageFormats.quantity(Math.abs(difference)) + (difference > 0 ? " higher" : " lower");
  }

  private Stream<Disruption> begun() {
    return now.snapshot().disruptions().stream()
        .filter(each -> !before.snapshot().disruptions().contains(each));
  }

  private Stream<Disruption> lifted() {
    return before.snapshot().disruptions().stream()
        .filter(
            each ->
                !each.overBefore(now.horizon().start())
                    && !now.snapshot().disruptions().contains(each));
  }

  private Cause endOf(Disruption former) {
    return now.snapshot().disruptions().stream()
        .filter(each -> each.id().equals(former.id()))
        .findAny()
        .map(Cause::of)
        .orElseGet(
            () ->
                Cause.of(
                    Cause.Kind.DISRUPTION_ENDED,
                    former.id(),
                    "The disruption " + former.id() + " at " + former.site() + " is over"));
  }

  private void compareDisruptions() {
    begun().forEach(each -> addRouteEffect(each, Cause.of(each), true));
    lifted().forEach(each -> addRouteEffect(each, endOf(each), false));
    if (!routeEffects.isEmpty()) {
      for (Plan.Flow order : now.published().flows()) {
        Route route = order.route();
        int was =
            before.arrival(route, order.period().plus(periodsPassed())).index() - periodsPassed();
        int is = now.arrival(route, order.period()).index();
        if (was != is) {
          disruption(each -> each.hits(route))
              .ifPresent(cause -> move(cause, route.destination(), was, is, order.quantity()));
        }
      }
    }
  }

  private void addRouteEffect(Disruption disruption, Cause cause, boolean begins) {
    boolean hinders =
        disruption.capacity() < 1 || disruption.delayDays() > 0 || disruption.costFactor() > 1;
    if (hinders || disruption.costFactor() < 1) {
      LocalDate end = disruption.end();
      Horizon horizon = now.horizon();
      routeEffects.add(
          new RouteEffect(
              cause,
              disruption::hits,
              horizon.periodOf(disruption.start()).index(),
              end == null ? FOREVER : horizon.periodOf(end).index(),
              hinders == begins ? Pull.DOWN : Pull.UP));
    }
  }

  private void compareBlocks() {
    Set<Route> routes = new LinkedHashSet<>();
    Stream.of(before, now)
        .forEach(
            problem -> problem.snapshot().barred().forEach(block -> routes.add(block.route())));
    for (Route route : routes) {
      for (Period t : now.horizon().periods()) {
        boolean blocked = now.published().blocked(route, t);
        if (blocked != before.published().blocked(route, t.plus(periodsPassed()))) {
          String text =
              blocked
                  ? "A planner's decision holds back " + route
                  : "A planner's decision no longer holds back " + route;
          // A block only keeps orders from growing, so it pulls none down.
          routeEffects.add(
              new RouteEffect(
                  Cause.of(Cause.Kind.DECISION, route.destination(), text),
                  route::equals,
                  t.index(),
                  t.index(),
                  blocked ? Pull.WEAK : Pull.UP));
        }
      }
    }
  }
}
