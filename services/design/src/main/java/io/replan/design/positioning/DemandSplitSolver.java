package io.replan.design.positioning;

import io.replan.core.network.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The cheapest split of the markets among depots whose inlets are given: a convex problem.
 *
 * <p>Since √Q ≤ Q / 2t + t / 2, with equality at t = √Q, a depot's safety stock lies under a
 * parabola that touches it at the present shares. Markets in turn move to the split that is best
 * under those parabolas, so the cost never rises. A depot that falls out of use keeps tiny shares,
 * and their direction is the tangent that proves it should stay unused.
 */
final class DemandSplitSolver {
  private static final int MAX_SWEEPS = 3000;
  private static final double CONVERGENCE_TOLERANCE = 1e-6;
  private static final double MIN_RELATIVE_DEVIATION = 1e-7;

  /** A depot under its inlet. */
  private static final class Pool {
    final InboundLane inlet;
    final List<DeliveryPath> deliveries;
    final double[] shares;
    final double floor;
    double steepness;
    double shared;

    Pool(InboundLane inlet, List<DeliveryPath> deliveries) {
      this.inlet = inlet;
      this.deliveries = deliveries;
      shares = new double[deliveries.size()];
      Arrays.fill(shares, 1);
      floor = MIN_RELATIVE_DEVIATION * inlet.deviation(deliveries, shares);
    }

    /** Fits the parabola to the present shares, and returns the share by which that changed it. */
    double refit() {
      double before = steepness;
      steepness =
          floor == 0 ? 0 : inlet.riskCost() / Math.max(floor, inlet.deviation(deliveries, shares));
      shared = 0;
      for (int i = 0; i < shares.length; i++) {
        shared += inlet.correlatedDeviation(deliveries.get(i).demand()) * shares[i];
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
      flowCost = pool.inlet.flowCost(delivery);
      own = pool.inlet.independentVariance(delivery.demand());
      shared = pool.inlet.correlatedDeviation(delivery.demand());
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

    /** Whether the marginal cost is as good as constant. */
    boolean flat() {
      return slope <= 1e-9 * price;
    }
  }

  private final PositioningCandidates choices;
  private final List<Pool> pools = new ArrayList<>();
  private final Map<Position, List<Offer>> offers = new LinkedHashMap<>();

  /** There is an inlet for each depot. */
  DemandSplitSolver(PositioningCandidates choices, List<InboundLane> inlets) {
    this.choices = choices;
    for (InboundLane inlet : inlets) {
      var pool = new Pool(inlet, choices.depots().get(pools.size()).deliveries());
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

  /** Moves every market once, and returns the largest change of a parabola. */
  private double sweep() {
    offers.forEach(
        (market, bids) -> {
          DeliveryPath direct = choices.direct().get(market);
          divide(bids, direct == null ? Double.POSITIVE_INFINITY : direct.cost());
        });
    return pools.stream().mapToDouble(Pool::refit).max().orElse(0);
  }

  /** Raises a common marginal cost until the market is served, or the rest is cheaper direct. */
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
