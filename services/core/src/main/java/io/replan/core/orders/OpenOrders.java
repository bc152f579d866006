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

/**
 * The order book at one moment, brought up to date with events and decisions, as input to a
 * snapshot.
 */
public final class OpenOrders {
  private final Network network;
  private final Settings settings;
  private final ShipmentLedger shipments;
  private final LocalDate today;
  private final List<TrackedOrder> trackedOrders;
  private final List<PendingDecisions.RouteBlock> routeBlocks;

  public OpenOrders(
      OrderBook book,
      PendingDecisions decisions,
      NetworkState state,
      Network network,
      LocalDate today) {
    this.network = network;
    this.today = today;
    settings = network.settings();
    shipments = state.shipments();
    OrderTracker tracker = new OrderTracker(network, state, decisions.pending(), today);
    trackedOrders = book.current().stream().map(tracker::track).toList();
    routeBlocks = new ArrayList<>(decisions.routeBlocks(today));
    for (TrackedOrder tracked : trackedOrders) {
      if (tracked.order().was(Fact.Verdict.REJECTED)
          && !tracked.published().was(Fact.Verdict.REJECTED)) {
        LocalDate depart = tracked.order().depart();
        LocalDate last = endOfPeriod(depart.isAfter(today) ? depart : today);
        routeBlocks.add(
            new PendingDecisions.RouteBlock(
                tracked.order().route(), last.plusDays(settings.periodDays())));
      }
    }
  }

  /** Goods under way, and what firm orders are still to bring. */
  public List<Snapshot.Inbound> inbound() {
    List<Snapshot.Inbound> inbound = new ArrayList<>();
    Map<OrderId, LocalDate> promised = new HashMap<>();
    for (TrackedOrder tracked : firmOrders()) {
      Order order = tracked.order();
      promised.put(order.id(), tracked.promised());
      if (tracked.waiting() > 0) {
        inbound.add(
            new Snapshot.Inbound(
                order.id().value(),
                order.route(),
                tracked.waiting(),
                lateFrom(tracked.promised(), tracked.due()),
                tracked.due(),
                order.depart(),
                false));
      }
    }
    for (OrderProgress.Leg leg : shipments.underWay()) {
      Shipment.Departure departure = leg.departure();
      LocalDate ordered = promised.get(departure.order());
      LocalDate asked = ordered == null ? departure.arrival() : lateFrom(ordered, leg.arrival());
      if (isKnown(departure.route())) {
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
    for (TrackedOrder tracked : firmOrders()) {
      Order order = tracked.order();
      double quantity = tracked.progress().started() + tracked.waiting();
      double reserved = network.buys(order.route()) ? 0 : tracked.waiting();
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
    return trackedOrders.stream()
        .filter(tracked -> !tracked.firm() && isKnown(tracked.order().route()))
        .map(TrackedOrder::order)
        .map(order -> new Snapshot.PlannedOrder(order.route(), order.depart(), order.quantity()))
        .toList();
  }

  /** A rejection blocks its route in every period. A pinned order blocks only its own period. */
  public List<Snapshot.BlockedRoute> blockedRoutes() {
    Stream<Snapshot.BlockedRoute> pinned =
        firmOrders().stream()
            .map(TrackedOrder::order)
            .filter(order -> order.exact() && !order.depart().isBefore(settings.periodStart(today)))
            .map(order -> new Snapshot.BlockedRoute(order.route(), order.depart()));
    return Stream.concat(
            routeBlocks.stream().map(block -> new Snapshot.BlockedRoute(block.route(), null)),
            pinned)
        .distinct()
        .toList();
  }

  /** The destinations of the orders that have ended or shrunk since they were published, by id. */
  public Map<String, Position> reduced() {
    Map<String, Position> destinations = new LinkedHashMap<>();
    for (TrackedOrder tracked : trackedOrders) {
      Order order = tracked.order();
      Order published = tracked.published();
      if (published.status().open()
          && (!order.status().open() || order.quantity() < published.quantity())) {
        destinations.put(order.id().value(), order.route().destination());
      }
    }
    return destinations;
  }

  List<TrackedOrder> trackedOrders() {
    return trackedOrders;
  }

  List<PendingDecisions.RouteBlock> routeBlocks() {
    return routeBlocks;
  }

  private List<TrackedOrder> firmOrders() {
    return trackedOrders.stream().filter(s -> s.firm() && isKnown(s.order().route())).toList();
  }

  private boolean isKnown(Route route) {
    return network.has(route.origin()) && network.has(route.to());
  }

  /**
   * The date from which lateness is measured. An arrival anywhere in the promised period is on
   * time; a later one is late from the promised day.
   */
  private LocalDate lateFrom(LocalDate promised, LocalDate arrival) {
    return arrival.isAfter(endOfPeriod(promised)) ? promised : endOfPeriod(promised);
  }

  private LocalDate endOfPeriod(LocalDate day) {
    return settings.periodStart(day).plusDays(settings.periodDays() - 1L);
  }
}
