package io.replan.simulator.twin;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Goods on lanes and in production. */
final class PipelineInventory {

  /**
   * One shipment, or one production batch under the id of its order.
   *
   * @param depart the last day of the period in which it started
   */
  private record Lot(
      ShipmentId id,
      Route route,
      double quantity,
      LocalDate depart,
      LocalDate arrival,
      @Nullable Order order) {

    Lot arriving(LocalDate day) {
      return new Lot(id, route, quantity, depart, day, order);
    }
  }

  private final PhysicalStock physicalStock;
  private final TwinEventEmitter emitter;
  private final Set<String> openingIds = new HashSet<>();

  /** The quantity with which each of the tables' orders started. */
  private final Map<String, Double> openingOrders = new HashMap<>();

  private final List<Lot> lots = new ArrayList<>();
  private long count;

  PipelineInventory(Network network, PhysicalStock physicalStock, TwinEventEmitter emitter) {
    this.physicalStock = physicalStock;
    this.emitter = emitter;
    for (Snapshot.Inbound in : Snapshot.opening(network).inbound()) {
      openingIds.add(in.id());
      if (in.underWay()) {
        lots.add(
            new Lot(
                new ShipmentId(in.id()),
                in.route(),
                in.quantity(),
                in.depart(),
                in.arrival(),
                null));
      } else {
        openingOrders.put(in.id(), 0.0);
      }
    }
  }

  /** Starts a lot whose inputs have already been taken. With no lead time it arrives at once. */
  void send(Route route, double quantity, @Nullable Order order, SimulatedPeriod today) {
    LocalDate arrival;
    if (order != null && openingOrders.replace(order.id().value(), quantity) != null) {
      arrival = today.arrival(route, order.arrive());
    } else {
      arrival = today.arrival(route);
    }
    ShipmentId id = route.makes() && order != null ? new ShipmentId(order.id().value()) : nextId();
    Lot lot = new Lot(id, route, quantity, today.horizon().endOf(Period.NOW), arrival, order);
    if (!route.makes()) {
      emitter.emit(
          new Fact.Departed(
              lot.id(), route.from(), route.to(), route.item(), quantity, arrival, idOf(order)));
      closeIfShort(lot);
    } else if (order != null && !today.reached(arrival)) {
      emitter.emit(new Fact.Confirmed(order.id(), quantity, arrival));
    }
    if (today.reached(arrival)) {
      receive(lot);
    } else {
      lots.add(lot);
    }
  }

  /** Receives the lots that are due, unless a closed lane delays them. */
  void advance(SimulatedPeriod today) {
    for (ListIterator<Lot> each = lots.listIterator(); each.hasNext(); ) {
      Lot lot = each.next();
      LocalDate arrival =
          today.conditions().heldUntil(lot.route(), lot.depart(), lot.arrival()).orElse(null);
      if (arrival == null) {
        continue;
      }
      if (today.reached(arrival)) {
        each.remove();
        receive(lot);
      } else if (!arrival.equals(lot.arrival())) {
        each.set(lot.arriving(arrival));
        emitter.emit(new Fact.Delayed(lot.id(), arrival));
      }
    }
  }

  /** The quantities due at a position, by period. Overdue goods count in the next period. */
  Map<Period, Double> dueAt(Position position, Horizon horizon) {
    Map<Period, Double> due = new HashMap<>();
    for (Lot lot : lots) {
      if (lot.route().destination().equals(position)) {
        int index = Math.max(1, horizon.periodOf(lot.arrival()).index());
        due.merge(new Period(index), lot.quantity(), Double::sum);
      }
    }
    return due;
  }

  /** Everything under way, by route. */
  Map<Route, Double> underWay() {
    Map<Route, Double> quantities = new LinkedHashMap<>();
    lots.forEach(lot -> quantities.merge(lot.route(), lot.quantity(), Double::sum));
    return quantities;
  }

  Map<String, Double> openingOrdersStarted() {
    return Map.copyOf(openingOrders);
  }

  private void receive(Lot lot) {
    Position destination = lot.route().destination();
    physicalStock.put(destination, lot.quantity());
    if (lot.route().makes()) {
      emitter.emit(new Fact.Produced(destination, lot.quantity(), new OrderId(lot.id().value())));
      closeIfShort(lot);
    } else {
      emitter.emit(new Fact.Received(lot.id(), lot.quantity(), true));
    }
  }

  private void closeIfShort(Lot lot) {
    Order order = lot.order();
    if (order != null && lot.quantity() < order.quantity()) {
      emitter.emit(new Fact.Cancelled(null, order.id()));
    }
  }

  private ShipmentId nextId() {
    do {
      count++;
    } while (openingIds.contains("SH-" + count));
    return new ShipmentId("SH-" + count);
  }

  private static @Nullable OrderId idOf(@Nullable Order order) {
    return order == null ? null : order.id();
  }
}
