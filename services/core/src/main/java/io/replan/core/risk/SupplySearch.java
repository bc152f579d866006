package io.replan.core.risk;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toSet;

import io.replan.core.events.Cause;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A capable-to-promise search: finds supply on top of a plan, from the stock and capacity that the
 * plan leaves free, without taking any from its sales.
 *
 * <p>It is greedy, and ignores the cost of loads, setups and minimum orders. It may use stock that
 * the plan needs later, if that can be replaced in time.
 */
final class SupplySearch {
  static final double TOLERANCE = 1e-4;

  private final PlanProjection projection;
  private final Network network;
  private final int periods;
  private final UndoLog log = new UndoLog();
  private final SpareCapacity capacity;
  private final Map<Position, double[]> stocks = new HashMap<>();
  private final Map<SiteId, double[]> freeSpace = new HashMap<>();
  private final Map<Position, List<Plan.Flow>> arrivingLater = new HashMap<>();
  private final Map<Position, List<Plan.Flow>> deliveries = new HashMap<>();
  private final Map<Position, BitSet> exhausted = new HashMap<>();
  private final Map<Position, List<Route>> routes = new HashMap<>();
  private final Set<Position> path = new HashSet<>();
  private final Map<List<Object>, Limit> met = new LinkedHashMap<>();
  private Set<List<Object>> lifted = Set.of();
  private Problem problem;

  /** A search over this many periods, which may be more than the plan has. */
  SupplySearch(PlanProjection projection, int periods) {
    this.projection = projection;
    this.periods = periods;
    problem = projection.problem();
    network = problem.network();
    capacity = new SpareCapacity(projection, log);
    for (Plan.Flow flow : projection.plan().flows()) {
      if (network.delivers(flow.route())) {
        deliveries.computeIfAbsent(flow.route().destination(), p -> new ArrayList<>()).add(flow);
      }
      if (!problem.horizon().contains(problem.arrival(flow.route(), flow.period()))) {
        arrivingLater.computeIfAbsent(flow.route().destination(), p -> new ArrayList<>()).add(flow);
      }
    }
  }

  Problem problem() {
    return problem;
  }

  /** Takes up to a quantity at a position in a period, and returns how much was found. */
  double take(Position position, int t, double quantity) {
    BitSet dry = exhausted.computeIfAbsent(position, p -> new BitSet());
    if (dry.get(t) || !path.add(position)) {
      return 0;
    }
    double[] stock = stock(position);
    boolean holds = network.stock(position) != null;
    // Supply is needed by each period in which the stock would otherwise go below zero.
    double possible = quantity;
    for (int by = t; by < periods && possible > TOLERANCE; by++) {
      double missing = possible - Math.max(0, stock[by]);
      if (missing > TOLERANCE && (by == t || stock[by] < stock[by - 1])) {
        replenish(position, by, missing, holds);
      }
      possible = Math.min(possible, Math.max(0, stock[by]));
    }
    path.remove(position);
    if (possible <= TOLERANCE) {
      dry.set(t);
      return 0;
    }
    change(position, t, -possible);
    return possible;
  }

  /** The limits that keep a quantity from being found, nearest first. It takes nothing. */
  List<Limit> limitsOn(Position position, int t, double quantity) {
    met.clear();
    probe(position, t, quantity, List.of());
    return List.copyOf(met.values());
  }

  /** How much could be found without these limits. It takes nothing. */
  double probe(Position position, int t, double quantity, List<Limit> without) {
    int mark = log.mark();
    exhausted.clear();
    lifted = without.stream().map(Limit::subject).collect(toSet());
    double found = take(position, t, quantity);
    lifted = Set.of();
    exhausted.clear();
    log.undoTo(mark);
    return found;
  }

  /** Adds stock from a period on, or with a negative quantity removes it. */
  void addStock(Position position, int from, double quantity) {
    exhausted.clear();
    change(position, from, quantity);
  }

  /** Takes back a sale that the plan makes in a period, or with a negative quantity restores it. */
  void unsell(Position market, Period t, double quantity) {
    Problem planned = projection.problem();
    Optional<Plan.Flow> delivery =
        network.stock(market) != null
            ? Optional.empty()
            : deliveries.getOrDefault(market, List.of()).stream()
                .filter(flow -> planned.arrival(flow.route(), flow.period()).equals(t))
                .max(comparingDouble(Plan.Flow::quantity));
    addStock(
        delivery.map(flow -> flow.route().origin()).orElse(market),
        delivery.map(Plan.Flow::period).orElse(t).index(),
        quantity);
  }

  /** Goes on in another problem on the same network, whose firm supply may come at other times. */
  void switchTo(Problem other) {
    Set<Position> positions = new HashSet<>(problem.firm().positions());
    positions.addAll(other.firm().positions());
    for (Position position : positions) {
      if (!problem.firm().arrivals(position).equals(other.firm().arrivals(position))) {
        problem.firm().arrivals(position).forEach((t, quantity) -> change(position, t, -quantity));
        other.firm().arrivals(position).forEach((t, quantity) -> change(position, t, quantity));
      }
    }
    problem = other;
    capacity.switchTo(other);
    exhausted.clear();
  }

  private void replenish(Position position, int by, double quantity, boolean holds) {
    double missing = quantity;
    List<Route> ways =
        routes.computeIfAbsent(
            position,
            p ->
                network.sourcing().routesInto(p).stream()
                    .sorted(comparingDouble(network.sourcing()::landedCost))
                    .toList());
    boolean reachable = false;
    for (Route route : ways) {
      for (int depart = by; depart >= 0 && missing > TOLERANCE; depart--) {
        int arrival = problem.arrival(route, new Period(depart)).index();
        if (arrival == by || (arrival < by && holds)) {
          reachable = true;
          missing -=
              send(route, new Period(depart), arrival, storable(route, arrival, by, missing));
        }
      }
    }
    Route any = ways.isEmpty() ? Route.production(position) : ways.get(0);
    // Expediting is also the remedy where the earliest departures fall on closed days.
    if (missing > TOLERANCE
        && (holds || !reachable)
        && !binds(
            new Limit(
                ways.isEmpty() ? Cause.Kind.NO_SOURCE : Cause.Kind.LEAD_TIME,
                any,
                new Period(by)))) {
      change(position, by, missing);
    }
  }

  private double send(Route route, Period depart, int arrival, double wanted) {
    double quantity = wanted > TOLERANCE ? capacity.room(route, depart, wanted, this::binds) : 0;
    List<Network.Input> inputs = network.inputsOf(route);
    int mark = log.mark();
    for (int i = 0; i < inputs.size() && quantity > TOLERANCE; i++) {
      Network.Input input = inputs.get(i);
      double found =
          input.perUnit() == 0
              ? quantity
              : take(input.position(), depart.index(), quantity * input.perUnit())
                  / input.perUnit();
      if (found < quantity - TOLERANCE) {
        quantity = found;
        if (i > 0) {
          // The earlier components were taken for more, so start again.
          log.undoTo(mark);
          i = -1;
        }
      }
    }
    if (quantity <= TOLERANCE) {
      log.undoTo(mark);
      return 0;
    }
    capacity.take(route, depart, quantity);
    change(route.destination(), arrival, quantity);
    return quantity;
  }

  /** The part of a quantity that its destination has room for until it is used. */
  private double storable(Route route, int from, int until, double quantity) {
    double space = network.item(route.item()).space();
    if (from == until || space == 0 || Double.isInfinite(network.site(route.to()).storage())) {
      return quantity;
    }
    double free =
        Math.max(0, Arrays.stream(freeSpace(route.to()), from, until).min().orElseThrow()) / space;
    return free < quantity && binds(new Limit(Cause.Kind.STORAGE, route, new Period(from)))
        ? free
        : quantity;
  }

  private boolean binds(Limit limit) {
    met.putIfAbsent(limit.subject(), limit);
    return !lifted.contains(limit.subject());
  }

  private void change(Position position, int from, double quantity) {
    if (from < periods) {
      log.add(stock(position), Math.max(0, from), quantity);
      if (Double.isFinite(network.site(position.site()).storage())) {
        log.add(
            freeSpace(position.site()),
            Math.max(0, from),
            -quantity * network.item(position.item()).space());
      }
    }
  }

  /** Closing stock by period. After the horizon it only gains what is on its way. */
  private double[] stock(Position position) {
    return stocks.computeIfAbsent(
        position,
        p -> {
          Problem planned = projection.problem();
          double[] stock = new double[periods];
          for (int i = 0; i < periods; i++) {
            var t = new Period(i);
            stock[i] =
                planned.horizon().contains(t)
                    ? projection.stock(p, t)
                    : stock[i - 1] + planned.firm().arriving(p, t);
            for (Plan.Flow flow :
                planned.horizon().contains(t)
                    ? List.<Plan.Flow>of()
                    : arrivingLater.getOrDefault(p, List.of())) {
              stock[i] +=
                  planned.arrival(flow.route(), flow.period()).equals(t) ? flow.quantity() : 0;
            }
          }
          return stock;
        });
  }

  private double[] freeSpace(SiteId site) {
    return freeSpace.computeIfAbsent(
        site,
        id -> {
          double[] free = new double[periods];
          Arrays.fill(free, network.site(id).storage());
          int last = problem.horizon().last().index();
          for (Position position : projection.positions()) {
            for (int t = 0; position.site().equals(id) && t < periods; t++) {
              free[t] -=
                  projection.stock(position, new Period(Math.min(t, last)))
                      * network.item(position.item()).space();
            }
          }
          return free;
        });
  }
}
