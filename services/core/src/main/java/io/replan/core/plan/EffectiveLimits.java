package io.replan.core.plan;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import io.replan.core.events.Disruption;
import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteClosure;
import io.replan.core.network.SiteId;
import io.replan.core.network.SupplierTerms;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Lead times and capacities by period, after disruptions and closures. An effect that covers part
 * of a period is weighted by its share of the days. Periods after the horizon are valid arguments.
 */
public final class EffectiveLimits {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private final Network network;
  private final Horizon horizon;
  private final Map<SiteId, List<Disruption>> disruptions;

  public EffectiveLimits(Network network, Horizon horizon, List<Disruption> disruptions) {
    this.network = network;
    this.horizon = horizon;
    this.disruptions = disruptions.stream().collect(groupingBy(Disruption::site));
  }

  /** Periods from departure to arrival, with delays and the wait on a lane that closes. */
  public int lead(Route route, Period depart) {
    int lead = network.settings().periods(network.leadDays(route) + delayDays(route, depart));
    if (disruptionsAt(route.from()).isEmpty()) {
      return lead;
    }
    LocalDate arrival = horizon.startOf(depart.plus(lead));
    return heldUntil(route, horizon.endOf(depart), arrival)
        .map(day -> horizon.periodOf(day).index() - depart.index())
        .orElse(lead);
  }

  /** The days that disruptions add to a departure. */
  public double delayDays(Route route, Period depart) {
    return disruptionsAt(route.from()).isEmpty()
        ? 0
        : mean(
            depart,
            day ->
                covering(route.from(), day, d -> affects(d, route))
                    .mapToDouble(Disruption::delayDays)
                    .sum());
  }

  /** The arrival after waiting out any closure of the lane. Empty if a closure has no end date. */
  public Optional<LocalDate> heldUntil(Route route, LocalDate depart, LocalDate arrival) {
    LocalDate held = arrival;
    for (Disruption stop : stops(route)) {
      if (stop.to() != null && !stop.start().isAfter(held) && !stop.overBefore(depart)) {
        LocalDate end = stop.end();
        if (end == null) {
          return Optional.empty();
        }
        held = end.isBefore(held) ? held : end.plusDays(1);
      }
    }
    return Optional.of(held);
  }

  /** The first day, from this one on, on which no disruption stops the route altogether. */
  public Optional<LocalDate> reopens(Route route, LocalDate from) {
    LocalDate day = from;
    for (Disruption stop : stops(route)) {
      if (stop.covers(day)) {
        LocalDate end = stop.end();
        if (end == null) {
          return Optional.empty();
        }
        day = end.plusDays(1);
      }
    }
    return Optional.of(day);
  }

  /** The most that may start on a lane or recipe. */
  public double capacity(Route route, Period t) {
    Lane lane = network.lane(route);
    double stated = lane == null ? UNLIMITED : lane.capacity();
    if (undisturbed(route.from())) {
      return stated;
    }
    if (share(route.from(), t, d -> d.hits(route)) == 0
        || heldUntil(route, horizon.endOf(t), horizon.startOf(t.plus(lead(route, t)))).isEmpty()) {
      return 0;
    }
    if (lane != null) {
      double share = share(route.from(), t, d -> d.to() != null && d.hits(route));
      return Double.isFinite(stated)
          ? stated * share
          : shareOfUsualFlow(
              route.destination(),
              disruptedShare(route.from(), t, d -> d.to() != null && d.hits(route)));
    }
    boolean hoursAreScaled = Double.isFinite(network.site(route.from()).shift().hours());
    return shareOfUsualFlow(
        route.origin(),
        disruptedShare(
            route.from(), t, d -> d.hits(route) && (d.item() != null || !hoursAreScaled)));
  }

  /** The most of an item that may leave a site, on all lanes together. */
  public double outflow(Position position, Period t) {
    SupplierTerms supply = network.supply(position);
    double stated = supply == null ? UNLIMITED : supply.capacity();
    if (undisturbed(position.site()) || network.recipe(position) != null) {
      return stated;
    }
    if (Double.isFinite(stated)) {
      return stated * share(position.site(), t, d -> d.hits(position));
    }
    boolean throughputIsScaled = Double.isFinite(network.site(position.site()).throughput());
    return shareOfUsualFlow(
        position,
        disruptedShare(
            position.site(),
            t,
            d -> d.hits(position) && (d.item() != null || !throughputIsScaled)));
  }

  /** The most units that may leave a site on lanes. */
  public double throughput(Site site, Period t) {
    return scaled(site.throughput(), site, t);
  }

  /** The minimum supply of a site, scaled down with its capacity. */
  public double minSupply(Site site, Period t) {
    return scaled(site.minSupply(), site, t);
  }

  public double hours(Site site, Period t) {
    return scaled(site.shift().hours(), site, t);
  }

  public double overtimeHours(Site site, Period t) {
    return scaled(site.shift().overtimeHours(), site, t);
  }

  /**
   * The share of its demand that a market can be served while its own site is disrupted. A plant
   * that is only slowed makes less, and still sells what it has.
   */
  public double salesShare(Position market, Period t) {
    boolean made = network.recipe(market) != null;
    return disruptedShare(market.site(), t, d -> d.hits(market) && (!made || d.capacity() == 0));
  }

  /** The factor on a market's forecast. */
  public double demandFactor(Position market, Period t) {
    return factor(market.site(), t, d -> d.hits(market), Disruption::demandFactor);
  }

  /** The factor on a site's own charge: its price, its production cost, or else its freight. */
  public double siteCostFactor(Route route, Period t) {
    return factor(
        route.from(), t, d -> d.to() == null && affects(d, route), Disruption::costFactor);
  }

  /** The factor on a lane's freight. */
  public double laneCostFactor(Route route, Period t) {
    return factor(route.from(), t, d -> d.to() != null && d.hits(route), Disruption::costFactor);
  }

  /** What one whole load costs. */
  public double loadCost(Lane lane, Period t) {
    Route route = lane.route();
    return lane.loadCost()
        * factor(
            route.from(),
            t,
            d -> route.to().equals(d.to()) && d.item() == null,
            Disruption::costFactor);
  }

  /**
   * Whether a delay or surcharge applies to a route. At a plant it applies to production, and not a
   * second time when the product is shipped.
   */
  private boolean affects(Disruption disruption, Route route) {
    return disruption.hits(route)
        && (disruption.to() != null || route.makes() || network.recipe(route.origin()) == null);
  }

  private List<Disruption> stops(Route route) {
    return disruptionsAt(route.from()).stream()
        .filter(d -> d.capacity() == 0 && d.hits(route))
        .sorted(comparing(Disruption::start))
        .toList();
  }

  /**
   * The capacity during a disruption where the tables state no limit: a share of the usual flow.
   */
  private double shareOfUsualFlow(Position position, double share) {
    return share < 1 ? share * network.sourcing().usualFlow(position) : UNLIMITED;
  }

  private double scaled(double stated, Site site, Period t) {
    return undisturbed(site.id()) || !Double.isFinite(stated)
        ? stated
        : stated * share(site.id(), t, d -> d.to() == null && d.item() == null);
  }

  /**
   * The share that closures and disruptions leave. A limit per period already allows for the
   * weekdays that are always closed, so those count only when the whole period is closed.
   */
  private double share(SiteId site, Period t, Predicate<Disruption> relevant) {
    List<SiteClosure> closures = network.closuresOf(site);
    if (horizon.daysOf(t).stream()
        .allMatch(day -> closures.stream().anyMatch(c -> c.covers(day)))) {
      return 0;
    }
    return mean(
        t,
        day ->
            closures.stream().anyMatch(c -> c.weekdays().isEmpty() && c.covers(day))
                ? 0
                : remainingShare(site, day, relevant));
  }

  private double disruptedShare(SiteId site, Period t, Predicate<Disruption> relevant) {
    return disruptionsAt(site).isEmpty() ? 1 : mean(t, day -> remainingShare(site, day, relevant));
  }

  private double remainingShare(SiteId site, LocalDate day, Predicate<Disruption> relevant) {
    return covering(site, day, relevant).mapToDouble(Disruption::capacity).min().orElse(1);
  }

  private double factor(
      SiteId site, Period t, Predicate<Disruption> relevant, ToDoubleFunction<Disruption> effect) {
    return disruptionsAt(site).isEmpty()
        ? 1
        : mean(
            t, day -> covering(site, day, relevant).mapToDouble(effect).reduce(1, (a, b) -> a * b));
  }

  private double mean(Period t, ToDoubleFunction<LocalDate> byDay) {
    return horizon.daysOf(t).stream().mapToDouble(byDay).sum() / horizon.periodDays();
  }

  private Stream<Disruption> covering(SiteId site, LocalDate day, Predicate<Disruption> relevant) {
    return disruptionsAt(site).stream().filter(d -> d.covers(day) && relevant.test(d));
  }

  private boolean undisturbed(SiteId site) {
    return disruptionsAt(site).isEmpty() && network.closuresOf(site).isEmpty();
  }

  private List<Disruption> disruptionsAt(SiteId site) {
    return disruptions.getOrDefault(site, List.of());
  }
}
