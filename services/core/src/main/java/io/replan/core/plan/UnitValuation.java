package io.replan.core.plan;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.StockPoint;

/**
 * The value of a unit, from its cost and the markets that it supplies. Default penalties and alert
 * impacts are scaled by it.
 */
public final class UnitValuation {
  private static final double NOMINAL_MARKUP = 1.2;
  private static final double NOMINAL_VALUE = 0.01;

  private UnitValuation() {}

  /** What a unit here earns or saves in the market that values it least; always positive. */
  public static double lowestSaleValue(Position position, Network network) {
    return network.sourcing().marketsFedBy(position).keySet().stream()
        .mapToDouble(
            fed -> ofSale(requireNonNull(network.market(fed))) * share(position, fed, network))
        .filter(saleValue -> saleValue > 0)
        .min()
        .orElse(Math.max(NOMINAL_VALUE, NOMINAL_MARKUP * network.sourcing().landedCost(position)));
  }

  /**
   * The most that a unit here can earn or save, once the further costs of reaching a market are
   * paid.
   */
  public static double highestSaleValue(Position position, Network network) {
    RegularSourcing sourcing = network.sourcing();
    double best = 0;
    for (var fed : sourcing.marketsFedBy(position).entrySet()) {
      Market market = requireNonNull(network.market(fed.getKey()));
      if (market.backorders() || market.minFill() > 0) {
        return Double.POSITIVE_INFINITY;
      }
      double perSale = fed.getKey().item().equals(position.item()) ? 1 : fed.getValue();
      best =
          Math.max(
              best,
              sourcing.landedCost(position)
                  + (ofSale(market) - sourcing.landedCost(fed.getKey())) / perSale);
    }
    return best;
  }

  /** What a unit here cost, or where the tables give no costs, what it sells for. */
  public static double value(Position position, Network network) {
    double cost = network.sourcing().landedCost(position);
    return cost > 0 ? cost : lowestSaleValue(position, network);
  }

  /**
   * A unit's part of the lowest price that it will fetch, and at least its cost. Where the tables
   * give neither, it is a period's holding cost: a shortage cost is no measure of what goods are
   * worth.
   */
  public static double atSale(Position position, Network network) {
    double price =
        network.sourcing().marketsFedBy(position).keySet().stream()
            .mapToDouble(
                fed -> requireNonNull(network.market(fed)).price() * share(position, fed, network))
            .min()
            .orElse(0);
    StockPoint stock = network.stock(position);
    if (price == 0
        && network.sourcing().landedCost(position) == 0
        && stock != null
        && stock.holdingCost() > 0) {
      return Math.min(stock.holdingCost(), value(position, network));
    }
    return Math.max(price, value(position, network));
  }

  /** What serving one more unit earns and saves. */
  public static double ofSale(Market market) {
    return market.price() + market.shortageCost();
  }

  /** What a sale earns and saves beyond the cost of its goods. */
  public static double margin(Market market, Network network) {
    double saleValue =
        ofSale(market) > 0 ? ofSale(market) : lowestSaleValue(market.position(), network);
    return margin(saleValue, network.sourcing().landedCost(market.position()));
  }

  /**
   * The margin, but at least a tenth of the sale value, so that an item sold at a loss is still
   * stocked.
   */
  static double margin(double saleValue, double cost) {
    return Math.max(saleValue - cost, 0.1 * saleValue);
  }

  /** The part of a sold unit's value that one unit at this position stands for. */
  public static double share(Position position, Position market, Network network) {
    RegularSourcing sourcing = network.sourcing();
    double here = sourcing.landedCost(position);
    double there = sourcing.landedCost(market);
    if (here > 0 && there > 0) {
      return position.item().equals(market.item()) ? Math.min(1, here / there) : here / there;
    }
    return 1 / Math.max(1, sourcing.marketsFedBy(position).getOrDefault(market, 1.0));
  }
}
