package io.replan.core.orders;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningCustomerOrder;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the orders that events have made larger than {@code outlier_days} of their usual flow. Size
 * alone is no sign of a mistake: lot sizes and seasons also make large orders. So unusual demand
 * from events has to account for the size.
 */
public final class OutlierDetector {
  /** The unusual demand behind a position, in its units, and the market that adds most to it. */
  public record Excess(double quantity, @Nullable Position market) {}

  private final Problem problem;
  private final Network network;
  private final Map<Position, Double> byMarket = new HashMap<>();
  private final Map<Position, Double> usualFlows = new HashMap<>();

  public OutlierDetector(Problem problem) {
    this.problem = problem;
    network = problem.network();
  }

  public boolean isOutlier(Order.Terms terms) {
    Route route = terms.route();
    if (!network.has(route) || network.delivers(route)) {
      return false;
    }
    double limit = limit(route);
    return terms.quantity() > limit
        && excess(route.destination()).quantity() > Math.min(limit, terms.quantity() / 2);
  }

  /** The largest order that is never an outlier. */
  public double limit(Route route) {
    return Math.max(
        outlierPeriods() * usualFlow(route.destination()), problem.lotSize(route).minimum());
  }

  /** The units that usually pass a position in a period. */
  public double usualFlow(Position position) {
    return usualFlows.computeIfAbsent(position, network.sourcing()::usualFlow);
  }

  public Excess excess(Position position) {
    double total = 0;
    double most = 0;
    Position largest = null;
    for (var fed : network.sourcing().marketsFedBy(position).entrySet()) {
      double units = fed.getValue() * byMarket.computeIfAbsent(fed.getKey(), this::unusualDemand);
      total += units;
      if (units > most) {
        most = units;
        largest = fed.getKey();
      }
    }
    return new Excess(total, largest);
  }

  /**
   * Customer orders beyond the forecast and the tables' own, and any forecast that events have
   * raised by the whole limit in a single period. A season is spread over many periods, and so is
   * not counted.
   */
  private double unusualDemand(Position position) {
    Market market = Objects.requireNonNull(network.market(position));
    double usual = network.sourcing().usualDemand(market);
    if (usual == 0) {
      return 0;
    }
    OpenDemand demand = problem.demand();
    Horizon horizon = problem.horizon();
    double booked = demand.backlog(market);
    double spikes = 0;
    for (Period t = Period.NOW;
        t.index() < horizon.length() + problem.tailLength();
        t = t.plus(1)) {
      double forecast = demand.forecast(market, t);
      booked +=
          demand.overdue(market, t)
              + Math.max(
                  0, demand.ordered(market, t) - Math.max(forecast, demand.served(market, t)));
      double raised =
          forecast
              - market
                  .forecasts()
                  .subMap(horizon.startOf(t), true, horizon.endOf(t), true)
                  .values()
                  .stream()
                  .mapToDouble(Double::doubleValue)
                  .sum();
      spikes += raised > outlierPeriods() * usual + market.mean() ? raised : 0;
    }
    return spikes + (booked > 0 ? Math.max(0, booked - owedByTables(market)) : 0);
  }

  /** What the tables say was owed at go-live, as long as it can still be open. */
  private double owedByTables(Market market) {
    Settings settings = network.settings();
    LocalDate today = problem.snapshot().today();
    return Math.min(market.backlog(), problem.demand().backlog(market))
        + network.data().customerOrders().stream()
            .filter(
                order ->
                    order.market().equals(market.position())
                        && !settings.lapsed(order.date(), today))
            .mapToDouble(OpeningCustomerOrder::quantity)
            .sum();
  }

  private double outlierPeriods() {
    return (double) network.settings().outlierDays() / network.settings().periodDays();
  }
}
