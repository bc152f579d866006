package io.replan.design.positioning;

import io.replan.core.network.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the cheapest split of the markets among depots whose inbound lanes are fixed, which is a
 * convex problem.
 *
 * <p>The method is majorisation-minimisation with block coordinate descent. Since √Q ≤ Q / 2t + t /
 * 2, with equality at t = √Q, a depot's safety stock is bounded above by a quadratic that is exact
 * at the current shares. Each market in turn takes the split that is best under those quadratics,
 * so the cost never rises. A depot that falls out of use keeps tiny shares, whose direction gives
 * the tangent cut that proves it should stay unused.
 */
final class DemandSplitSolver {
  private static final int MAX_SWEEPS = 3000;
  private static final double CONVERGENCE_TOLERANCE = 1e-6;
  private static final double MIN_RELATIVE_DEVIATION = 1e-7;

  /** A depot with its inbound lane and its current shares. */
  private static final class Pool {
    final InboundLane inboundLane;
    final List<DeliveryPath> deliveries;
    final double[] shares;
    final double floor;
    double steepness;
    double shared;

    Pool(InboundLane inboundLane, List<DeliveryPath> deliveries) {
      this.inboundLane = inboundLane;
      this.deliveries = deliveries;
      shares = new double[deliveries.size()];
      Arrays.fill(shares, 1);
      floor = MIN_RELATIVE_DEVIATION * inboundLane.deviation(deliveries, shares);
    }

    /** Refits the quadratic bound at the current shares, and returns its relative change. */
    double refit() {
      double before = steepness;
      steepness =
          floor == 0
              ? 0
              : inboundLane.riskCost() / Math.max(floor, inboundLane.deviation(deliveries, shares));
      shared = 0;
      for (int i = 0; i < shares.length; i++) {
        shared += inboundLane.correlatedDeviation(deliveries.get(i).demand()) * shares[i];
      }
      return steepness == 0 ? 0 : Math.abs(1 - before / steepness);
    }
  }

  /** A depot's offer to a market: a share x has the marginal cost price + slope · x. */
  private static final class Offer {
    final Pool pool;
    final int index;
    final double flowCost;
    final double own;
    final double shared;
    double price;
    double slope;

    Offer(Pool pool, int index) {
      this.pool = pool;
      this.index = index;
      DeliveryPath delivery = pool.deliveries.get(index);
      flowCost = pool.inboundLane.flowCost(delivery);
      own = pool.inboundLane.independentVariance(delivery.demand());
      shared = pool.inboundLane.correlatedDeviation(delivery.demand());
    }

    void withdraw() {
      take(0);
      price = flowCost + pool.steepness * shared * Math.max(0, pool.shared);
      slope = pool.steepness * (own + shared * shared);
    }

    void take(double share) {
      pool.shared += shared * (share - pool.shares[index]);
      pool.shares[index] = share;
    }

    /** Whether the marginal cost is constant, within tolerance. */
    boolean flat() {
      return slope <= 1e-9 * price;
    }
  }

  private final PositioningCandidates candidates;
  private final List<Pool> pools = new ArrayList<>();
  private final Map<Position, List<Offer>> offers = new LinkedHashMap<>();

  /** Solves the split, given one inbound lane for each depot. */
  DemandSplitSolver(PositioningCandidates candidates, List<InboundLane> inboundLanes) {
    this.candidates = candidates;
    for (InboundLane inboundLane : inboundLanes) {
      var pool = new Pool(inboundLane, candidates.depots().get(pools.size()).deliveries());
      pools.add(pool);
      for (int i = 0; i < pool.shares.length; i++) {
        offers
            .computeIfAbsent(
                pool.deliveries.get(i).demand().position(), market -> new ArrayList<>())
            .add(new Offer(pool, i));
      }
    }
    pools.forEach(Pool::refit);
    double change = 1;
    for (int sweep = 0; sweep < MAX_SWEEPS && change > CONVERGENCE_TOLERANCE; sweep++) {
      change = sweep();
    }
  }

  /** The share of each of a depot's deliveries. */
  double[] sharesOf(int depot) {
    return pools.get(depot).shares;
  }

  /** Optimises every market once, and returns the largest relative change of a quadratic bound. */
  private double sweep() {
    offers.forEach(
        (market, bids) -> {
          DeliveryPath direct = candidates.direct().get(market);
          divide(bids, direct == null ? Double.POSITIVE_INFINITY : direct.cost());
        });
    return pools.stream().mapToDouble(Pool::refit).max().orElse(0);
  }

  /**
   * Water-filling: raises a common marginal cost until the market is fully served, or direct
   * shipment is cheaper for the rest.
   */
  private static void divide(List<Offer> offers, double directCost) {
    offers.forEach(Offer::withdraw);
    offers.sort(Comparator.comparingDouble(offer -> offer.price));
    double level = offers.get(0).price;
    double left = 1;
    double width = 0;
    int taking = 0;
    while (true) {
      Offer next =
          taking < offers.size() && offers.get(taking).price < directCost
              ? offers.get(taking)
              : null;
      double price = next == null ? directCost : next.price;
      double taken = taking == 0 ? 0 : (price - level) * width;
      if (taken >= left) {
        fill(offers.subList(0, taking), level, left / width);
        return;
      }
      left -= taken;
      level = price;
      if (next == null || next.flat()) {
        fill(offers.subList(0, taking), level, 0);
        if (next != null) {
          next.take(left);
        }
        return;
      }
      width += 1 / next.slope;
      taking++;
    }
  }

  private static void fill(List<Offer> offers, double level, double rise) {
    offers.forEach(offer -> offer.take((level - offer.price + rise) / offer.slope));
  }
}
