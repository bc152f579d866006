package io.replan.core.plan;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.SafetyStock;
import io.replan.core.network.StockBand;
import io.replan.core.network.StockPoint;
import io.replan.core.network.StockPool;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The minimum and maximum of each stock and pool, with default penalties where the tables give
 * none.
 *
 * <p>The default {@code under_cost} must make it pay to build the minimum stock, but pay more to
 * sell it. So it is the holding cost plus less than half of the margin, spread over the horizon. In
 * the last period the cost of the goods is added, unless the objective already values stock after
 * the horizon.
 */
public final class StockTargets {
  /**
   * The largest share of a margin that one incentive to hold stock may be worth. Two can apply at
   * once, and together must stay below the whole margin.
   */
  public static final double SHARE_OF_MARGIN = 0.45;

  private static final double OVER_SHARE_OF_VALUE = 0.05;

  /** The default penalties of a position: each period's, and what the last one adds. */
  private record Defaults(double holding, double under, double closing, double over) {}

  private final Network network;
  private final Horizon horizon;
  private final int tail;
  private final int periodsInBusiness;
  private final Set<Position> marketsWithDefaultPenalty = new HashSet<>();
  private final Map<Position, Integer> bandCount = new HashMap<>();
  private final Map<Position, Double> safetyStock = new HashMap<>();

  StockTargets(Network network, Horizon horizon, int tail) {
    this.tail = tail;
    this.network = network;
    this.horizon = horizon;
    LocalDate end = network.settings().demand().end();
    periodsInBusiness =
        end == null ? Integer.MAX_VALUE : Math.max(0, horizon.periodOf(end).index() + 1);
    for (StockPoint stock : network.stocks()) {
      Double level = stock.serviceLevel();
      if (level != null) {
        Position at = stock.position();
        double onHand =
            SafetyStock.at(at, network)
                .onHand(SafetyStock.leadsInto(at, network), SafetyStock.z(level));
        safetyStock.put(at, Math.min(stock.band().max(), network.item(at.item()).round(onHand)));
      }
      if (min(stock) > 0) {
        bandCount.put(stock.position(), 1);
        recordDefaultPenalty(stock.band(), stock.position());
      }
    }
    for (StockPool pool : network.pools()) {
      if (pool.band().min() > 0) {
        pool.members().forEach(member -> recordDefaultPenalty(pool.band(), member));
        pool.members()
            .forEach(member -> bandCount.merge(member, pool.minShare() > 0 ? 2 : 1, Integer::sum));
      }
    }
  }

  /**
   * The periods up to and including the one that holds the setting {@code end}, if there is one.
   */
  public int periodsInBusiness() {
    return periodsInBusiness;
  }

  /**
   * Whether the business still runs in a period. After that, nothing is sold and no band applies.
   */
  public boolean inBusiness(Period t) {
    return t.index() < periodsInBusiness;
  }

  /** The stated minimum, or the safety stock of its service level. */
  public double min(StockPoint stock) {
    return stock.serviceLevel() == null
        ? stock.band().min()
        : safetyStock.getOrDefault(stock.position(), 0.0);
  }

  public StockTarget of(StockPoint stock, Period t) {
    return target(min(stock), stock.band().max(), stock.band(), List.of(stock.position()), t);
  }

  /** The band on a pool's total. */
  public StockTarget of(StockPool pool, Period t) {
    return target(pool.band().min(), pool.band().max(), pool.band(), pool.members(), t);
  }

  /** The band on each member of a pool. */
  public StockTarget ofMember(StockPool pool, Period t) {
    return target(
        pool.minShare() * pool.band().min(),
        Double.POSITIVE_INFINITY,
        pool.band(),
        pool.members(),
        t);
  }

  /**
   * An upper bound on what a unit could earn by being held rather than sold, from this period on.
   * Lost sales are charged this much, so that default penalties never withhold stock from a market.
   *
   * @param buffered whether the objective also rewards stock, by up to its share of the margin
   */
  public double withholding(Market market, Period t, boolean buffered) {
    int rewards =
        (marketsWithDefaultPenalty.contains(market.position()) ? 1 : 0) + (buffered ? 1 : 0);
    return rewards == 0 || market.backorders()
        ? 0
        : rewards
            * SHARE_OF_MARGIN
            * UnitValuation.margin(market, network)
            * (periods() - t.index())
            / periods();
  }

  private void recordDefaultPenalty(StockBand band, Position position) {
    if (band.underCost() == null) {
      marketsWithDefaultPenalty.addAll(network.sourcing().marketsFedBy(position).keySet());
    }
  }

  private int periods() {
    return horizon.length() + Math.max(tail, network.sourcing().longestPath());
  }

  private StockTarget target(
      double min, double max, StockBand band, List<Position> positions, Period t) {
    if (!inBusiness(t)) {
      return new StockTarget(0, Double.POSITIVE_INFINITY, 0, 0);
    }
    double under = requireNonNullElse(band.underCost(), 0.0);
    double over = requireNonNullElse(band.overCost(), 0.0);
    boolean blankUnder = band.underCost() == null && min > 0;
    boolean blankOver = band.overCost() == null && Double.isFinite(max);
    if (blankUnder || blankOver) {
      Defaults least =
          positions.stream()
              .map(this::defaults)
              .min(comparingDouble(Defaults::under))
              .orElseThrow();
      if (blankUnder) {
        under =
            least.holding()
                + least.under()
                + (tail == 0 && t.equals(horizon.last()) ? least.closing() : 0);
      }
      if (blankOver) {
        over = least.holding() + least.over();
      }
    }
    return new StockTarget(min, max, under, over);
  }

  private Defaults defaults(Position position) {
    RegularSourcing sourcing = network.sourcing();
    double cost = sourcing.landedCost(position);
    double saleValue = UnitValuation.lowestSaleValue(position, network);
    int periods = periods();
    double under = SHARE_OF_MARGIN * UnitValuation.margin(saleValue, cost) / periods;
    for (Position fed : sourcing.marketsFedBy(position).keySet()) {
      Market market = requireNonNull(network.market(fed));
      if (market.backorders() && market.shortageCost() > 0) {
        under =
            Math.min(
                under,
                SHARE_OF_MARGIN
                    * market.shortageCost()
                    * UnitValuation.share(position, fed, network));
      }
    }
    StockPoint stock = network.stock(position);
    int bands = bandCount.getOrDefault(position, 1);
    return new Defaults(
        stock == null ? 0 : stock.holdingCost() / bands,
        under / bands,
        Math.min(cost, 0.9 * saleValue) / bands,
        OVER_SHARE_OF_VALUE * saleValue / periods);
  }
}
