package io.replan.core.orders;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.plan.Snapshot;
import io.replan.core.status.NetworkState;
import io.replan.core.status.OrderProgress;
import io.replan.core.status.Shipment;
import io.replan.core.status.ShipmentLedger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The order book at one moment, as a plan must see it. */
public final class OpenOrders {
  private final Network network;
  private final Settings settings;
  private final ShipmentLedger shipments;
  private final LocalDate today;
  private final List<TrackedOrder> tracked;
  private final List<PendingDecisions.RouteBlock> routeBlocks;

  public OpenOrders(
      OrderBook book,
      PendingDecisions rulings,
      NetworkState status,
      Network network,
      LocalDate today) {
    this.network = network;
    this.today = today;
    settings = network.settings();
    shipments = status.shipments();
    OrderTracker tracking = new OrderTracker(network, status, rulings.pending(), today);
    tracked = book.current().stream().map(tracking::track).toList();
    routeBlocks = new ArrayList<>(rulings.routeBlocks(today));
    for (TrackedOrder standing : tracked) {
      if (standing.order().was(Fact.Verdict.REJECTED)
          && !standing.published().was(Fact.Verdict.REJECTED)) {
        LocalDate depart = standing.order().depart();
        LocalDate last = endOfPeriod(depart.isAfter(today) ? depart : today);
        routeBlocks.add(
            new PendingDecisions.RouteBlock(
                standing.order().route(), last.plusDays(settings.periodDays())));
      }
    }
  }

  /** Goods under way, and what firm orders are still to bring. */
  public List<Snapshot.Inbound> inbound() {
    List<Snapshot.Inbound> inbound = new ArrayList<>();
    Map<OrderId, LocalDate> promised = new HashMap<>();
    for (TrackedOrder standing : firm()) {
      Order order = standing.order();
      promised.put(order.id(), standing.promised());
      if (standing.waiting() > 0) {
        inbound.add(
            new Snapshot.Inbound(
                order.id().value(),
                order.route(),
                standing.waiting(),
                lateFrom(standing.promised(), standing.due()),
                standing.due(),
                order.depart(),
                false));
      }
    }
    for (OrderProgress.Leg leg : shipments.underWay()) {
      Shipment.Departure departure = leg.departure();
      LocalDate ordered = promised.get(departure.order());
      LocalDate asked = ordered == null ? departure.arrival() : lateFrom(ordered, leg.arrival());
      if (known(departure.route())) {
        inbound.add(
            new Snapshot.Inbound(
                leg.shipment().value(),
                departure.route(),
                leg.quantity(),
                asked.isBefore(departure.arrival()) ? asked : departure.arrival(),
                leg.arrival(),
                settings.dayOf(departure.stamp().time()),
                true));
      }
    }
    return inbound;
  }

  public List<Snapshot.Commitment> commitments() {
    List<Snapshot.Commitment> commitments = new ArrayList<>();
    LocalDate periodStart = settings.periodStart(today);
    for (TrackedOrder standing : firm()) {
      Order order = standing.order();
      double quantity = standing.progress().started() + standing.waiting();
      double reserved = network.buys(order.route()) ? 0 : standing.waiting();
      if (reserved > 0 || (quantity > 0 && !order.depart().isBefore(periodStart))) {
        commitments.add(
            new Snapshot.Commitment(
                order.id().value(), order.route(), order.depart(), quantity, reserved));
      }
    }
    return commitments;
  }

  /** The published orders that a plan may still move. */
  public List<Snapshot.PlannedOrder> movable() {
    return tracked.stream()
        .filter(standing -> !standing.firm() && known(standing.order().route()))
        .map(TrackedOrder::order)
        .map(order -> new Snapshot.PlannedOrder(order.route(), order.depart(), order.quantity()))
        .toList();
  }

  /** A rejection bars its route. Terms that a planner has set bar their own period. */
  public List<Snapshot.BlockedRoute> blockedRoutes() {
    Stream<Snapshot.BlockedRoute> pinned =
        firm().stream()
            .map(TrackedOrder::order)
            .filter(order -> order.exact() && !order.depart().isBefore(settings.periodStart(today)))
            .map(order -> new Snapshot.BlockedRoute(order.route(), order.depart()));
    return Stream.concat(
            routeBlocks.stream().map(ban -> new Snapshot.BlockedRoute(ban.route(), null)), pinned)
        .distinct()
        .toList();
  }

  /** The destinations of the orders that have ended or shrunk since they were published, by id. */
  public Map<String, Position> reduced() {
    Map<String, Position> destinations = new LinkedHashMap<>();
    for (TrackedOrder standing : tracked) {
      Order order = standing.order();
      Order published = standing.published();
      if (published.status().open()
          && (!order.status().open() || order.quantity() < published.quantity())) {
        destinations.put(order.id().value(), order.route().destination());
      }
    }
    return destinations;
  }

  List<TrackedOrder> tracked() {
    return tracked;
  }

  List<PendingDecisions.RouteBlock> routeBlocks() {
    return routeBlocks;
  }

  private List<TrackedOrder> firm() {
    return tracked.stream().filter(s -> s.firm() && known(s.order().route())).toList();
  }

  private boolean known(Route route) {
    return network.has(route.origin()) && network.has(route.to());
  }

  /**
   * An order is on time anywhere in its period. After that, it is late by the days since its date.
   */
  private LocalDate lateFrom(LocalDate promised, LocalDate arrival) {
    return arrival.isAfter(endOfPeriod(promised)) ? promised : endOfPeriod(promised);
  }

  private LocalDate endOfPeriod(LocalDate day) {
    return settings.periodStart(day).plusDays(settings.periodDays() - 1L);
  }
}
