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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The bands of stocks and pools, with what the tables leave open filled in.
 *
 * <p>A blank {@code under_cost} must keep the stock without ever withholding it. So it covers the
 * holding cost, spreads less than half of the margin over the horizon, and in the last period adds
 * the cost of the goods: building the stock always pays, and selling it always pays more. An
 * objective that looks past the horizon needs no such last term.
 */
public final class StockTargets {
  /** The most of a margin that one reason for keeping stock may claim. Two may add up. */
  public static final double SHARE_OF_MARGIN = 0.45;

  private static final double OVER_SHARE_OF_WORTH = 0.05;

  /** The default penalties of a position: each period's, and what the last one adds. */
  private record Defaults(double holding, double under, double closing, double over) {}

  private final Network network;
  private final Horizon horizon;
  private final int tail;
  private final Set<Position> behindDefaults = new HashSet<>();
  private final Map<Position, Integer> bandsOn = new HashMap<>();
  private final Map<Position, Double> safetyStock = new HashMap<>();

  StockTargets(Network network, Horizon horizon, int tail) {
    this.tail = tail;
    this.network = network;
    this.horizon = horizon;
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
        bandsOn.put(stock.position(), 1);
        noteDefault(stock.band(), stock.position());
      }
    }
    for (StockPool pool : network.pools()) {
      if (pool.band().min() > 0) {
        pool.members().forEach(member -> noteDefault(pool.band(), member));
        pool.members()
            .forEach(member -> bandsOn.merge(member, pool.minShare() > 0 ? 2 : 1, Integer::sum));
      }
    }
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
   * The most that a unit could earn by being kept from a market, from this period on.
   *
   * @param buffered whether the objective rewards stock too, by up to its share of the margin
   */
  public double withholding(Market market, Period t, boolean buffered) {
    int rewards = (behindDefaults.contains(market.position()) ? 1 : 0) + (buffered ? 1 : 0);
    return rewards == 0 || market.backorders()
        ? 0
        : rewards
            * SHARE_OF_MARGIN
            * UnitValuation.margin(market, network)
            * (periods() - t.index())
            / periods();
  }

  private void noteDefault(StockBand band, Position position) {
    if (band.underCost() == null) {
      behindDefaults.addAll(network.sourcing().marketsFedBy(position).keySet());
    }
  }

  private int periods() {
    return horizon.length() + Math.max(tail, network.sourcing().longestPath());
  }

  private StockTarget target(
      double min, double max, StockBand band, List<Position> positions, Period t) {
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
    double worth = UnitValuation.lowestSaleValue(position, network);
    int periods = periods();
    double under = SHARE_OF_MARGIN * UnitValuation.margin(worth, cost) / periods;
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
    int bands = bandsOn.getOrDefault(position, 1);
    return new Defaults(
        stock == null ? 0 : stock.holdingCost() / bands,
        under / bands,
        Math.min(cost, 0.9 * worth) / bands,
        OVER_SHARE_OF_WORTH * worth / periods);
  }
}
