package io.replan.core.alerts;

import io.replan.core.alerts.Bottleneck.Kind;
import io.replan.core.events.Disruption;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Recipe;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.plan.EffectiveLimits;
import io.replan.core.plan.Period;
import io.replan.core.plan.PeriodWorkload;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Walks upstream from a shortage to the limit that the plan has used up. */
final class BottleneckSearch {
  private final PlanProjection projection;
  private final Problem problem;
  private final Network network;
  private final EffectiveLimits limits;
  private final Set<Position> visited = new HashSet<>();

  BottleneckSearch(PlanProjection projection) {
    this.projection = projection;
    problem = projection.problem();
    network = problem.network();
    limits = problem.limits();
  }

  /**
   * Examines every route into the position. A capacity that could be raised is reported in
   * preference to a lead time.
   */
  Bottleneck at(Position position, Period t) {
    visited.add(position);
    if (network.market(position) != null && limits.salesShare(position, t) < 1) {
      return new Bottleneck(
          Kind.SITE,
          position.site() + " is disrupted and cannot serve all of its demand",
          "reopen it sooner");
    }
    List<Bottleneck> found = new ArrayList<>();
    for (Route route : network.sourcing().routesInto(position)) {
      on(route, t).ifPresent(found::add);
    }
    return found.stream()
        .min(Comparator.comparing(Bottleneck::kind))
        .orElseGet(
            () ->
                new Bottleneck(
                    Kind.LANE,
                    "nothing brings more of " + position,
                    "add a lane or a supply for it"));
  }

  private Optional<Bottleneck> on(Route route, Period needed) {
    Period t = needed;
    while (t.index() >= 0 && problem.arrival(route, t).index() > needed.index()) {
      t = t.previous();
    }
    if (t.index() < 0) {
      return Optional.of(
          new Bottleneck(
              Kind.LEAD_TIME,
              "%s cannot arrive before %s"
                  .formatted(route, day(problem.arrival(route, Period.NOW))),
              "expedite %s to %s by %s".formatted(route.item(), route.to(), day(needed))));
    }
    Period depart = t;
    return limit(route, depart).or(() -> inputs(route, depart));
  }

  private Optional<Bottleneck> limit(Route route, Period t) {
    PeriodWorkload load = projection.workload(t);
    Site site = network.site(route.from());
    double step = problem.lotSize(route).step();
    String when = " on " + day(t);
    if (problem.published().blocked(route, t)) {
      return found(
          Kind.DECISION,
          "an order for " + route + " was rejected or pinned",
          "pin an order with more");
    }
    boolean full = limits.capacity(route, t) - load.quantity(route) < step;
    Recipe recipe = route.makes() ? network.recipe(route.origin()) : null;
    if (recipe != null) {
      double spare = limits.hours(site, t) + limits.overtimeHours(site, t) - load.hours(site.id());
      return full || spare < load.setupHours(route) + step / recipe.unitsPerHour()
          ? found(
              Kind.HOURS,
              site.id() + " has no hours left" + when + describeDisruption(route, t),
              "add hours at " + site.id() + " or make " + route.item() + " elsewhere")
          : Optional.empty();
    }
    boolean siteDown = disruption(route, t).filter(d -> d.to() == null).isPresent();
    if ((full && siteDown)
        || limits.outflow(route.origin(), t) - load.leaving(route.origin()) < step
        || limits.throughput(site, t) - load.leaving(site.id()) < step) {
      Kind sender = siteDown && network.recipe(route.origin()) != null ? Kind.HOURS : Kind.SITE;
      return found(
          network.buys(route) ? Kind.SUPPLIER : sender,
          site.id() + " can send no more " + route.item() + when + describeDisruption(route, t),
          "raise the capacity of " + site.id() + " or add another source");
    }
    return full
        ? found(
            Kind.LANE,
            "no more " + route + " can go" + when + describeDisruption(route, t),
            "add capacity on that lane or open another")
        : Optional.empty();
  }

  private Optional<Bottleneck> inputs(Route route, Period t) {
    double step = problem.lotSize(route).step();
    for (Network.Input input : network.inputsOf(route)) {
      Position from = input.position();
      if (projection.stock(from, t) < step * input.perUnit()) {
        if (visited.contains(from)) {
          return Optional.empty();
        }
        Bottleneck further = at(from, t);
        return Optional.of(
            route.makes() && further.kind() != Kind.COST
                ? new Bottleneck(
                    Kind.MATERIAL,
                    from.site() + " lacks " + from.item() + ", as " + further.cause(),
                    further.relief())
                : further);
      }
    }
    return found(
        Kind.COST,
        "more " + route + " would cost more than it earns, or take stock that earns more elsewhere",
        "lower its costs or minimum order, or raise the market's shortage cost");
  }

  private Optional<Disruption> disruption(Route route, Period t) {
    return problem.snapshot().disruptions().stream()
        .filter(d -> d.capacity() < 1 && d.hits(route))
        .filter(d -> problem.horizon().daysOf(t).stream().anyMatch(d::covers))
        .findFirst();
  }

  private String describeDisruption(Route route, Period t) {
    return disruption(route, t).map(d -> " (" + d.describe() + ")").orElse("");
  }

  private String day(Period t) {
    return MessageFormats.day(problem.horizon().startOf(t));
  }

  private static Optional<Bottleneck> found(Kind kind, String cause, String relief) {
    return Optional.of(new Bottleneck(kind, cause, relief));
  }
}
