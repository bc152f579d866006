package io.replan.core.risk;

import static java.util.Objects.requireNonNull;

import io.replan.core.events.Cause;
import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteClosure;
import io.replan.core.network.SiteId;
import io.replan.core.network.SupplierTerms;
import io.replan.core.plan.EffectiveLimits;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.PeriodWorkload;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.UnitValuation;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The capacity that a plan leaves unused, by route and period, also after its horizon. */
final class SpareCapacity {
  private record Use(Cause.Kind kind, Object subject, int period) {}

  private final PlanProjection projection;
  private final Network network;
  private final UndoLog log;
  private final Map<Use, double[]> taken = new HashMap<>();
  private final Map<Use, Double> stated = new HashMap<>();
  private final Map<Position, Double> maxCost = new HashMap<>();
  private Problem problem;

  SpareCapacity(PlanProjection projection, UndoLog log) {
    this.projection = projection;
    this.log = log;
    problem = projection.problem();
    network = problem.network();
  }

  /** From now on, the limits are those of another problem on the same network. */
  void switchTo(Problem other) {
    problem = other;
    stated.clear();
  }

  /**
   * How much more can start on a route.
   *
   * @param binds is told of each limit that allows less than {@code wanted}, and answers whether it
   *     applies
   */
  double room(Route route, Period t, double wanted, Predicate<Limit> binds) {
    if (problem.published().blocked(route, t)) {
      return 0;
    }
    if (isClosed(route.from(), t)) {
      return binds.test(new Limit(Cause.Kind.CLOSURE, route, t)) || isStopped(route, t)
          ? 0
          : wanted;
    }
    if (isTooDear(route, t) && binds.test(new Limit(Cause.Kind.COST, route, t))) {
      return 0;
    }
    LotSize lot = problem.lotSize(route);
    double planned = workload(t).quantity(route);
    double room = wanted;
    for (Use use : uses(route, t)) {
      double spare =
          Math.max(
                  0,
                  stated.computeIfAbsent(use, key -> spare(key, route))
                      - takenOf(use)[0]
                      - setupHours(use, route))
              / perUnit(use, route);
      // What is left must be enough for a whole lot.
      spare =
          network.delivers(route) || Double.isInfinite(spare) || takenOf(use)[0] > 0
              ? spare
              : Math.max(0, lot.down(planned + spare) - planned);
      if (spare < wanted
          && (isDisrupted(route, t, use) || binds.test(new Limit(use.kind(), route, t)))) {
        room = Math.min(room, spare);
      }
    }
    return room;
  }

  void take(Route route, Period t, double quantity) {
    uses(route, t).forEach(use -> log.add(takenOf(use), 0, quantity * perUnit(use, route)));
  }

  private List<Use> uses(Route route, Period t) {
    var own = new Use(Cause.Kind.LANE_CAPACITY, route, t.index());
    return route.makes()
        ? List.of(own, new Use(Cause.Kind.HOURS, route.from(), t.index()))
        : List.of(
            own,
            new Use(Cause.Kind.SUPPLY_CAPACITY, route.origin(), t.index()),
            new Use(Cause.Kind.THROUGHPUT, route.from(), t.index()));
  }

  private double spare(Use use, Route route) {
    var t = new Period(use.period());
    EffectiveLimits limits = problem.limits();
    PeriodWorkload load = workload(t);
    Site site = network.site(route.from());
    return switch (use.kind()) {
      case HOURS -> limits.hours(site, t) + limits.overtimeHours(site, t) - load.hours(site.id());
      case SUPPLY_CAPACITY -> limits.outflow(route.origin(), t) - load.leaving(route.origin());
      case THROUGHPUT -> limits.throughput(site, t) - load.leaving(site.id());
      default -> limits.capacity(route, t) - load.quantity(route);
    };
  }

  /**
   * A limit that the tables do not state, or that a disruption cuts to nothing, cannot be raised by
   * changing the tables.
   */
  private boolean isDisrupted(Route route, Period t, Use use) {
    Lane lane = network.lane(route);
    SupplierTerms supply = network.supply(route.origin());
    boolean unstated =
        switch (use.kind()) {
          case LANE_CAPACITY -> lane == null || Double.isInfinite(lane.capacity());
          case SUPPLY_CAPACITY -> supply == null || Double.isInfinite(supply.capacity());
          default -> false;
        };
    return unstated || isStopped(route, t);
  }

  private boolean isStopped(Route route, Period t) {
    LocalDate day = problem.horizon().startOf(t);
    return problem
        .limits()
        .reopens(route, day)
        .filter(open -> !open.isAfter(problem.horizon().endOf(t)))
        .isEmpty();
  }

  private boolean isClosed(SiteId site, Period t) {
    List<SiteClosure> closures = network.closuresOf(site);
    return !closures.isEmpty()
        && problem.horizon().daysOf(t).stream()
            .allMatch(day -> closures.stream().anyMatch(closure -> closure.covers(day)));
  }

  /** Whether a unit on this route costs more than it can earn, and more than the usual way does. */
  private boolean isTooDear(Route route, Period t) {
    double cost = problem.unitCost(route, t).total();
    for (Network.Input input : network.inputsOf(route)) {
      cost += input.perUnit() * network.sourcing().landedCost(input.position());
    }
    return cost
        > 1e-9
            + maxCost.computeIfAbsent(
                route.destination(),
                to ->
                    Math.max(
                        UnitValuation.highestSaleValue(to, network),
                        network.sourcing().landedCost(to)));
  }

  private double setupHours(Use use, Route route) {
    return use.kind() == Cause.Kind.HOURS && takenOf(use)[0] == 0
        ? workload(new Period(use.period())).setupHours(route)
        : 0;
  }

  private double perUnit(Use use, Route route) {
    return use.kind() == Cause.Kind.HOURS
        ? Math.max(1e-12, 1 / requireNonNull(network.recipe(route.origin())).unitsPerHour())
        : 1;
  }

  private double[] takenOf(Use use) {
    return taken.computeIfAbsent(use, key -> new double[1]);
  }

  private PeriodWorkload workload(Period t) {
    return problem.horizon().contains(t)
        ? projection.workload(t)
        : projection.problem().firm().workload(t);
  }
}
