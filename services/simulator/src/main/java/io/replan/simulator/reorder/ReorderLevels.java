package io.replan.simulator.reorder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.network.SafetyStock;
import io.replan.core.network.Settings;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.EffectiveLimits;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The textbook (s, S) levels of a position, which follow the forecasts unless the user states them.
 *
 * <pre>
 * s = demand until the next review's order lands + safety stock
 * S = s + economic order quantity
 * </pre>
 *
 * @param stated whether they are the user's own
 */
record ReorderLevels(double reorderPoint, double orderUpTo, boolean stated) {
  /** Computed levels already allow for the wait until the next review, so reaching s is enough. */
  boolean callForOrder(double available) {
    return stated ? available <= reorderPoint && available < orderUpTo : available < reorderPoint;
  }

  /** Computes the levels for a network that is reviewed every {@code review} periods. */
  static final class Calculator {
    private static final int MAX_WAIT_DAYS = 366;

    private final Network network;
    private final SourcingShares shares;
    private final double serviceLevel;
    private final int review;

    Calculator(Network network, SourcingShares shares, double serviceLevel, int review) {
      this.network = network;
      this.shares = shares;
      this.serviceLevel = serviceLevel;
      this.review = review;
    }

    /** The levels, which apply to the stock that remains after this period's demand is served. */
    ReorderLevels at(Position position, Problem problem) {
      List<SafetyStock.Lead> leads =
          shares.sourcesOf(position).stream()
              .map(source -> protectionInterval(source, problem.horizon()))
              .toList();
      double protectedPeriods =
          leads.stream().mapToDouble(lead -> lead.share() * lead.mean()).sum();
      SafetyStock demand =
          demand(position, problem, (int) Math.max(1, Math.ceil(protectedPeriods - 1 - 1e-9)));
      double cover = demand.mean() * (protectedPeriods - 1);
      StockPoint stock = network.stock(position);
      if (stock == null) {
        return new ReorderLevels(cover, cover, false);
      }
      if (stock.hasReorderRule()) {
        return stated(stock, demand.mean());
      }
      double z = SafetyStock.z(requireNonNullElse(stock.serviceLevel(), serviceLevel));
      double safety = Math.max(minimumStock(stock), demand.onHand(leads, z));
      double max = stock.band().max();
      return new ReorderLevels(
          cover + Math.min(max, safety),
          cover + Math.min(max, safety + batch(stock, demand.mean())),
          false);
    }

    /** A blank S is s plus the usual order, and a blank s orders up to S at every review. */
    private ReorderLevels stated(StockPoint stock, double demand) {
      Double reorderPoint = stock.reorderPoint();
      Double orderUpTo = stock.orderUpTo();
      double level =
          orderUpTo != null
              ? orderUpTo
              : requireNonNull(reorderPoint) + batch(stock, demand) + demand * review;
      return new ReorderLevels(requireNonNullElse(reorderPoint, level), level, true);
    }

    /** Periods until the next review at which the source is open. */
    private int untilNextOrder(Route route, Horizon horizon) {
      if (!network.closuresOf(route.from()).isEmpty()) {
        var calendar = new EffectiveLimits(network, horizon, List.of());
        for (int wait = review; wait <= network.settings().periods(MAX_WAIT_DAYS); wait += review) {
          if (calendar.capacity(route, new Period(wait)) > 0) {
            return wait;
          }
        }
      }
      return review;
    }

    /** The protection interval: the lead time plus the wait until the next order. */
    private SafetyStock.Lead protectionInterval(RegularSourcing.Source source, Horizon horizon) {
      Lane lane = network.lane(source.route());
      Settings settings = network.settings();
      return new SafetyStock.Lead(
          settings.periods(network.leadDays(source.route()))
              + untilNextOrder(source.route(), horizon),
          lane == null ? 0 : lane.leadDaysSd() / settings.periodDays(),
          source.share());
    }

    /** Pooled demand per period, averaged over the next {@code periods}. */
    private SafetyStock demand(Position position, Problem problem, int periods) {
      double mean = 0;
      Map<Position, Double> spread = new LinkedHashMap<>();
      for (SourcingShares.DependentDemand draw : shares.demandsOn(position)) {
        double expected =
            IntStream.rangeClosed(1, periods)
                .mapToDouble(t -> problem.demand().of(draw.market(), new Period(draw.ahead() + t)))
                .average()
                .orElseThrow();
        mean += draw.units() * expected;
        spread.merge(
            draw.market().position(), draw.units() * draw.market().sdAt(expected), Double::sum);
      }
      double variance = spread.values().stream().mapToDouble(sd -> sd * sd).sum();
      return new SafetyStock(mean, Math.sqrt(variance), false);
    }

    /** The stock's own minimum, or its part of a pool's. */
    private double minimumStock(StockPoint stock) {
      return network.pools().stream()
          .filter(pool -> pool.members().contains(stock.position()))
          .mapToDouble(
              pool -> pool.band().min() * Math.max(pool.minShare(), 1.0 / pool.sites().size()))
          .reduce(stock.band().min(), Math::max);
    }

    /**
     * The economic order quantity √(2 · fixed cost · demand / holding cost), less one review
     * period's demand, which s already covers.
     */
    private double batch(StockPoint stock, double demand) {
      Route route = shares.sourcesOf(stock.position()).get(0).route();
      Lane lane = network.lane(route);
      double fixed = 0;
      double max = demand * network.horizon();
      if (lane == null) {
        fixed = requireNonNull(network.recipe(route.origin())).setupCost();
      } else if (lane.shipsInLoads()) {
        long items = shares.itemsSharingLoads(lane);
        fixed = items == 1 ? lane.loadCost() : 0;
        max = Math.min(max, lane.unitsPerLoad());
      }
      if (fixed * demand == 0) {
        return 0;
      }
      double economic = Math.min(max, Math.sqrt(2 * fixed * demand / stock.holdingCost()));
      return Math.max(0, economic - demand * review);
    }
  }
}
