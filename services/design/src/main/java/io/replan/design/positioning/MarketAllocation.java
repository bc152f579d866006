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

/** Who serves which share of each market, and the stock, flows and costs that follow. */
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
      InboundLane inlet = pool.getKey();
      Holding held = holding(inlet, pool.getValue());
      costs =
          costs
              .plus(inlet.perUnit(), held.flow())
              .plus(CostCategory.SAFETY_STOCK, inlet.holding() * held.safetyStock());
    }
    return costs;
  }

  public List<Holding> holdings() {
    List<Holding> holdings = new ArrayList<>();
    pools().forEach((inlet, pooled) -> holdings.add(holding(inlet, pooled)));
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

  /** The share of all demand that travels in this way. */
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
      InboundLane inlet = share.inboundLane();
      if (inlet != null) {
        byLane.computeIfAbsent(inlet.route(), lane -> new ArrayList<>()).add(share);
      }
    }
    Map<InboundLane, List<Share>> pools = new LinkedHashMap<>();
    byLane
        .values()
        .forEach(pooled -> pools.put(Objects.requireNonNull(pooled.get(0).inboundLane()), pooled));
    return pools;
  }

  /** A market that a site serves in two ways is still one risk. */
  private static Holding holding(InboundLane inlet, List<Share> pooled) {
    Map<Position, Share> byMarket = new LinkedHashMap<>();
    for (Share share : pooled) {
      byMarket.merge(
          share.delivery().demand().position(),
          share,
          (one, other) -> new Share(inlet, one.delivery(), one.share() + other.share()));
    }
    double deviation =
        inlet.deviation(
            byMarket.values().stream().map(Share::delivery).toList(),
            byMarket.values().stream().mapToDouble(Share::share).toArray());
    double flow = pooled.stream().mapToDouble(Share::quantity).sum();
    return new Holding(
        inlet.route().destination(),
        inlet.route().from(),
        flow,
        flow * inlet.review() / 2,
        inlet.z() * deviation);
  }
}
