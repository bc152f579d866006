package io.replan.simulator.twin;

import static java.util.Comparator.comparing;

import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Holds published orders until they are due for execution. */
final class DueOrderQueue {
  private final Map<OrderId, Order> waiting = new LinkedHashMap<>();
  private final Set<OrderId> begun = new HashSet<>();

  /** Takes an order of the ERP's own. No message changes it. */
  void place(Order order) {
    waiting.put(order.id(), order);
  }

  /** An order is executed once, whatever a planner that has not heard of it publishes later. */
  void receive(OrderChange change) {
    Order order = change.order();
    if (order.external()) {
      return;
    }
    if (isExecutable(order) && !begun.contains(order.id())) {
      waiting.put(order.id(), order);
    } else {
      waiting.remove(order.id());
    }
  }

  /**
   * Removes and returns the due orders. An order comes after those that supply its inputs within
   * the period.
   */
  List<Order> takeDue(SimulatedPeriod today) {
    List<Order> due =
        waiting.values().stream()
            .filter(order -> today.reached(order.depart()))
            .sorted(
                comparing((Order order) -> order.type() == Order.Type.DELIVERY)
                    .thenComparing(order -> !order.external()))
            .toList();
    Map<Position, List<Order>> feeders = new HashMap<>();
    for (Order order : due) {
      waiting.remove(order.id());
      boolean atOnce = today.network().has(order.route()) && today.lead(order.route()) == 0;
      if (order.type() != Order.Type.DELIVERY || !atOnce) {
        begun.add(order.id());
      }
      if (atOnce || (order.external() && today.reached(order.arrive()))) {
        feeders.computeIfAbsent(order.route().destination(), p -> new ArrayList<>()).add(order);
      }
    }
    Set<Order> sequence = new LinkedHashSet<>();
    due.forEach(order -> addAfterFeeders(order, feeders, today.network(), sequence));
    return List.copyOf(sequence);
  }

  /**
   * Depth-first ordering. Feeders are removed as they are visited, so it terminates on a cycle of
   * lanes.
   */
  private static void addAfterFeeders(
      Order order, Map<Position, List<Order>> feeders, Network network, Set<Order> sequence) {
    for (Network.Input input : network.inputsOf(order.route())) {
      List<Order> upstream = feeders.remove(input.position());
      if (upstream != null) {
        upstream.forEach(feeder -> addAfterFeeders(feeder, feeders, network, sequence));
      }
    }
    sequence.add(order);
  }

  /** Released orders are executed. So are planned deliveries, which are never released. */
  private static boolean isExecutable(Order order) {
    return order.status() == Order.Status.RELEASED
        || (order.status() == Order.Status.PLANNED && order.type() == Order.Type.DELIVERY);
  }
}
