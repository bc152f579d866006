package io.replan.core.plan;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Recipe;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Everything that starts in one period, and the hours, loads and costs that follow from it. */
public final class PeriodWorkload {
  private static final double LOAD_TOLERANCE = 1e-6;

  private final Network network;
  private final Map<Route, Double> quantities = new LinkedHashMap<>();
  private final Map<Position, Double> leavingPosition = new LinkedHashMap<>();
  private final Map<SiteId, Double> leavingSite = new HashMap<>();
  private final Map<SiteId, Double> hours = new HashMap<>();
  private final Map<Lane.Carrier, Double> loadShares = new LinkedHashMap<>();
  private final Map<Lane.Carrier, Lane> dearestLane = new HashMap<>();

  public PeriodWorkload(Network network) {
    this.network = network;
  }

  /** Adds a quantity on a route that the network has. */
  public void add(Route route, double quantity) {
    if (quantity <= 0) {
      return;
    }
    Lane lane = network.lane(route);
    if (lane == null) {
      hours.merge(
          route.from(), setupHours(route) + quantity / recipe(route).unitsPerHour(), Double::sum);
    } else {
      leavingPosition.merge(route.origin(), quantity, Double::sum);
      leavingSite.merge(route.from(), quantity, Double::sum);
      if (lane.shipsInLoads()) {
        loadShares.merge(lane.carrier(), quantity / lane.unitsPerLoad(), Double::sum);
        dearestLane.merge(lane.carrier(), lane, (a, b) -> a.loadCost() >= b.loadCost() ? a : b);
      }
    }
    quantities.merge(route, quantity, Double::sum);
  }

  public Map<Route, Double> quantities() {
    return Collections.unmodifiableMap(quantities);
  }

  public double quantity(Route route) {
    return quantities.getOrDefault(route, 0.0);
  }

  /** The units of an item that leave a site on lanes. */
  public double leaving(Position position) {
    return leavingPosition.getOrDefault(position, 0.0);
  }

  public double leaving(SiteId site) {
    return leavingSite.getOrDefault(site, 0.0);
  }

  public boolean runs(SiteId plant) {
    return hours.containsKey(plant);
  }

  /** A plant's hours of production and setups. */
  public double hours(SiteId plant) {
    return hours.getOrDefault(plant, 0.0);
  }

  /** The hours that setups would add if this recipe were started now. */
  public double setupHours(Route production) {
    return (runs(production.from()) ? 0 : network.site(production.from()).shift().setupHours())
        + (quantities.containsKey(production) ? 0 : recipe(production).setupHours());
  }

  /** Charges everything but holding and shortage. */
  public void charge(Period t, EffectiveLimits limits, Statement.Builder statement) {
    quantities.forEach(
        (route, quantity) -> {
          UnitCost.of(route, t, network, limits).charge(route, quantity, statement);
          if (route.makes()) {
            statement.add(Statement.Line.SETUPS, recipe(route).setupCost());
          }
        });
    loadShares.forEach(
        (carrier, share) ->
            statement.add(
                Statement.Line.LOADS,
                Math.ceil(share - LOAD_TOLERANCE)
                    * limits.loadCost(requireNonNull(dearestLane.get(carrier)), t)));
    for (Site site : network.sites()) {
      Site.Shift shift = site.shift();
      statement.add(Statement.Line.SETUPS, runs(site.id()) ? shift.setupCost() : 0);
      if (Double.isFinite(shift.hours())) {
        double spare = limits.hours(site, t) - hours(site.id());
        statement.add(Statement.Line.IDLE, Math.max(0, spare) * shift.idleCost());
        statement.add(Statement.Line.OVERTIME, Math.max(0, -spare) * shift.overtimeCost());
      }
    }
  }

  private Recipe recipe(Route route) {
    return requireNonNull(network.recipe(route.origin()));
  }
}
