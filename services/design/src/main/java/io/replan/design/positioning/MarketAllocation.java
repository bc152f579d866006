package io.replan.design.positioning;

import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.CostCategory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Assigns shares of each market's demand to paths, and derives the resulting stock, flows and
 * costs.
 */
public record MarketAllocation(List<Share> shares) {
  /**
   * A share of a market's demand.
   *
   * @param inboundLane how the site that holds its safety stock is supplied; null for direct
   *     shipment
   */
  public record Share(@Nullable InboundLane inboundLane, DeliveryPath delivery, double share) {
    public double quantity() {
      return share * delivery.demand().mean();
    }

    /** The lanes from the source to the market. */
    public List<Route> routes() {
      return Stream.concat(
              Stream.ofNullable(inboundLane).map(InboundLane::route), delivery.legs().stream())
          .toList();
    }
  }

  /**
   * The stock of an item at a site.
   *
   * @param supplier the supplier, plant or peer that replenishes it
   */
  public record Holding(
      Position position, SiteId supplier, double flow, double cycleStock, double safetyStock) {
    private Holding plus(Holding other) {
      return new Holding(
          position,
          supplier,
          flow + other.flow,
          cycleStock + other.cycleStock,
          safetyStock + other.safetyStock);
    }
  }

  public CostBreakdown costs() {
    CostBreakdown costs = CostBreakdown.NONE;
    for (Share share : shares) {
      costs = costs.plus(share.delivery().perUnit(), share.quantity());
    }
    for (Map.Entry<InboundLane, List<Share>> pool : pools().entrySet()) {
      InboundLane inboundLane = pool.getKey();
      Holding held = holding(inboundLane, pool.getValue());
      costs =
          costs
              .plus(inboundLane.perUnit(), held.flow())
              .plus(CostCategory.SAFETY_STOCK, inboundLane.holding() * held.safetyStock());
    }
    return costs;
  }

  public List<Holding> holdings() {
    List<Holding> holdings = new ArrayList<>();
    pools().forEach((inboundLane, pooled) -> holdings.add(holding(inboundLane, pooled)));
    Map<Route, Holding> peers = new LinkedHashMap<>();
    for (Share share : shares) {
      DeliveryPath delivery = share.delivery();
      if (delivery.kind() == DeliveryPath.Kind.PEER) {
        Route shuttle = delivery.legs().get(0);
        peers.merge(
            shuttle,
            new Holding(
                shuttle.destination(),
                shuttle.from(),
                share.quantity(),
                share.quantity() * delivery.peerStock(),
                0),
            Holding::plus);
      }
    }
    holdings.addAll(peers.values());
    return holdings;
  }

  public Map<Route, Double> flows() {
    Map<Route, Double> flows = new LinkedHashMap<>();
    shares.forEach(
        share ->
            share.routes().forEach(route -> flows.merge(route, share.quantity(), Double::sum)));
    return flows;
  }

  /** The share of total demand that takes this kind of path. */
  public double shareOf(DeliveryPath.Kind kind) {
    return shares.stream()
            .filter(share -> share.delivery().kind() == kind)
            .mapToDouble(Share::quantity)
            .sum()
        / shares.stream().mapToDouble(Share::quantity).sum();
  }

  private Map<InboundLane, List<Share>> pools() {
    Map<Route, List<Share>> byLane = new LinkedHashMap<>();
    for (Share share : shares) {
      InboundLane inboundLane = share.inboundLane();
      if (inboundLane != null) {
        byLane.computeIfAbsent(inboundLane.route(), lane -> new ArrayList<>()).add(share);
      }
    }
    Map<InboundLane, List<Share>> pools = new LinkedHashMap<>();
    byLane
        .values()
        .forEach(pooled -> pools.put(Objects.requireNonNull(pooled.get(0).inboundLane()), pooled));
    return pools;
  }

  /**
   * The stock behind one inbound lane. Shares of the same market are added first, because their
   * demand is perfectly correlated.
   */
  private static Holding holding(InboundLane inboundLane, List<Share> pooled) {
    Map<Position, Share> byMarket = new LinkedHashMap<>();
    for (Share share : pooled) {
      byMarket.merge(
          share.delivery().demand().position(),
          share,
          (one, other) -> new Share(inboundLane, one.delivery(), one.share() + other.share()));
    }
    double deviation =
        inboundLane.deviation(
            byMarket.values().stream().map(Share::delivery).toList(),
            byMarket.values().stream().mapToDouble(Share::share).toArray());
    double flow = pooled.stream().mapToDouble(Share::quantity).sum();
    return new Holding(
        inboundLane.route().destination(),
        inboundLane.route().from(),
        flow,
        flow * inboundLane.review() / 2,
        inboundLane.z() * deviation);
  }
}
