package io.replan.design.steady;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.SupplierTerms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Derives the capacity constraints of one steady-state period from a network's tables. */
public final class CapacityConstraints {
  private static final double DAYS_A_YEAR = 365;

  private final Network network;
  private final Map<SiteId, List<Route>> routesFrom;
  private final Map<SiteId, Double> spaceSold = new HashMap<>();

  public CapacityConstraints(Network network, List<MarketDemand> demands) {
    this.network = network;
    routesFrom = network.routes().stream().collect(Collectors.groupingBy(Route::from));
    for (MarketDemand demand : demands) {
      Position market = demand.position();
      spaceSold.merge(
          market.site(), demand.mean() * network.item(market.item()).space(), Double::sum);
    }
  }

  /** Every finite limit in the tables. */
  public List<CapacityConstraint> stated() {
    return stated(1, 1);
  }

  /** Every finite limit, with demand and inventory turns multiplied by these factors. */
  public List<CapacityConstraint> stated(double demand, double turns) {
    List<CapacityConstraint> all = new ArrayList<>();
    for (Site site : network.sites()) {
      all.add(throughput(site));
      storage(site, demand, turns).ifPresent(all::add);
      all.add(hours(site));
    }
    for (SupplierTerms supply : network.supplies()) {
      Position position = supply.position();
      Map<Route, Double> usePerUnit = new LinkedHashMap<>();
      network.lanesFrom(position).forEach(lane -> usePerUnit.put(lane.route(), 1.0));
      all.add(
          new CapacityConstraint(
              CapacityConstraint.Kind.SUPPLY_CAPACITY,
              position.site(),
              position.toString(),
              supply.capacity(),
              usePerUnit,
              0));
    }
    for (Lane lane : network.lanes()) {
      Route route = lane.route();
      if (Double.isFinite(lane.capacity())) {
        all.add(
            new CapacityConstraint(
                CapacityConstraint.Kind.LANE_CAPACITY,
                route.from(),
                route.toString(),
                lane.capacity(),
                Map.of(route, 1.0),
                0));
      }
    }
    return all.stream().filter(limit -> Double.isFinite(limit.limit())).toList();
  }

  /** units leaving on lanes ≤ throughput, which may be unlimited */
  public CapacityConstraint throughput(Site site) {
    return atSite(
        CapacityConstraint.Kind.THROUGHPUT,
        site,
        site.throughput(),
        route -> route.makes() ? 0 : 1,
        0);
  }

  /**
   * mean stock = space leaving · 365 / (turns · period days) ≤ storage, which may be unlimited. A
   * site that states no turns has no known mean stock.
   */
  public Optional<CapacityConstraint> storage(Site site, double demand, double turns) {
    Double stated = site.siting().inventoryTurns();
    if (stated == null) {
      return Optional.empty();
    }
    double stay = DAYS_A_YEAR / (stated * turns * network.settings().periodDays());
    return Optional.of(
        atSite(
            CapacityConstraint.Kind.STORAGE,
            site,
            site.storage(),
            route -> route.makes() ? 0 : stay * network.item(route.item()).space(),
            stay * demand * spaceSold.getOrDefault(site.id(), 0.0)));
  }

  /** Σ output / rate ≤ hours + overtime hours */
  private CapacityConstraint hours(Site site) {
    return atSite(
        CapacityConstraint.Kind.HOURS,
        site,
        site.shift().hours() + site.shift().overtimeHours(),
        route ->
            route.makes()
                ? 1 / Objects.requireNonNull(network.recipe(route.origin())).unitsPerHour()
                : 0,
        0);
  }

  private CapacityConstraint atSite(
      CapacityConstraint.Kind kind,
      Site site,
      double max,
      ToDoubleFunction<Route> each,
      double fixedUse) {
    Map<Route, Double> usePerUnit = new LinkedHashMap<>();
    for (Route route : routesFrom.getOrDefault(site.id(), List.of())) {
      usePerUnit.put(route, each.applyAsDouble(route));
    }
    return new CapacityConstraint(kind, site.id(), site.id().value(), max, usePerUnit, fixedUse);
  }
}
