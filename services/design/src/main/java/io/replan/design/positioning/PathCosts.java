package io.replan.design.positioning;

import io.replan.core.network.Lane;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SafetyStock;
import io.replan.core.network.Site;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.CostCategory;
import io.replan.design.steady.MarketDemand;
import io.replan.design.steady.RouteUnitCosts;
import java.util.List;
import java.util.Objects;

/** Builds and prices the paths by which goods can reach a market. */
final class PathCosts {
  private final Network network;
  private final RouteUnitCosts rates;
  private final LeadTimeRisk risk;
  private final double z;

  PathCosts(Network network, LeadTimeRisk risk) {
    this.network = network;
    this.risk = risk;
    rates = new RouteUnitCosts(network);
    z = Math.max(0, SafetyStock.z(network.settings().serviceLevel()));
  }

  boolean isSource(Position position) {
    return rates.isSource(position);
  }

  /** Whether a position can hold the safety stock of the markets that it serves. */
  boolean holds(Position position) {
    return network.stock(position) != null
        && !isSource(position)
        && network.site(position.site()).kind() != Site.Kind.CUSTOMER;
  }

  /** Prices a lane from a source to a position that holds stock. */
  InboundLane inboundLane(Lane lane) {
    Position position = lane.route().destination();
    double days = network.settings().periodDays();
    return new InboundLane(
        lane.route(),
        fromSource(lane.route())
            .plus(CostCategory.CYCLE_STOCK, holding(position) * review(position) / 2),
        holding(position),
        lane.leadDays() / days,
        lane.leadDaysSd() / days,
        review(position),
        z,
        risk);
  }

  /** Prices a lane from a source directly to the market. */
  DeliveryPath direct(MarketDemand demand, Lane lane) {
    return new DeliveryPath(
        DeliveryPath.Kind.DIRECT, demand, List.of(lane.route()), fromSource(lane.route()), 0);
  }

  /** For a market at the plant that makes its item. */
  DeliveryPath atPlant(MarketDemand demand) {
    return new DeliveryPath(
        DeliveryPath.Kind.DIRECT, demand, List.of(), making(demand.position()), 0);
  }

  /**
   * A delivery from stock over at most two lanes. The intermediate site is a cross-dock if the
   * market can wait for both lanes, and otherwise a peer that keeps cycle stock.
   */
  DeliveryPath fromStock(MarketDemand demand, List<Lane> lanes) {
    List<Route> legs = lanes.stream().map(Lane::route).toList();
    if (legs.isEmpty()) {
      return new DeliveryPath(DeliveryPath.Kind.FROM_STOCK, demand, legs, CostBreakdown.NONE, 0);
    }
    Position second = legs.get(0).destination();
    CostBreakdown first = rates.of(legs.get(0));
    CostBreakdown onward = legs.size() > 1 ? rates.of(legs.get(1)) : CostBreakdown.NONE;
    if (!inTime(demand, lanes) && holds(second)) {
      double stock = review(second) / 2;
      return new DeliveryPath(
          DeliveryPath.Kind.PEER,
          demand,
          legs,
          first.plus(onward).plus(CostCategory.CYCLE_STOCK, holding(second) * stock),
          stock);
    }
    if (legs.size() == 1) {
      return new DeliveryPath(DeliveryPath.Kind.FROM_STOCK, demand, legs, first, 0);
    }
    double fee = network.site(second.site()).siting().crossdockCost();
    return new DeliveryPath(
        DeliveryPath.Kind.CROSS_DOCK,
        demand,
        legs,
        first.without(CostCategory.HANDLING).plus(onward).plus(CostCategory.CROSS_DOCKING, fee),
        0);
  }

  /**
   * Whether the lead time from the market's order to delivery is within its {@code max_lead_days}.
   */
  boolean inTime(DeliveryPath delivery) {
    return inTime(
        delivery.demand(),
        delivery.legs().stream()
            .skip(delivery.kind() == DeliveryPath.Kind.PEER ? 1 : 0)
            .map(route -> Objects.requireNonNull(network.lane(route)))
            .toList());
  }

  private static boolean inTime(MarketDemand demand, List<Lane> lanes) {
    return lanes.stream().mapToDouble(Lane::leadDays).sum() <= demand.market().maxLeadDays() + 1e-9;
  }

  private CostBreakdown fromSource(Route route) {
    return network.buys(route) ? rates.of(route) : rates.of(route).plus(making(route.origin()));
  }

  /** Components count at their cheapest landed cost. */
  private CostBreakdown making(Position plant) {
    return CostBreakdown.NONE.plus(
        CostCategory.PRODUCTION, network.sourcing().landedCost(Route.production(plant)));
  }

  private double holding(Position position) {
    return Objects.requireNonNull(network.stock(position)).holdingCost();
  }

  private double review(Position position) {
    return Objects.requireNonNullElse(network.site(position.site()).siting().reviewDays(), 0.0)
        / network.settings().periodDays();
  }
}
