package io.replan.simulator.run;

import io.replan.core.events.Event;
import io.replan.core.events.OrderId;
import io.replan.core.network.Settings;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Calls another policy only every few periods. In between, it buffers events and releases the
 * published orders as they become due.
 */
final class PeriodicReplanPolicy implements PlanningPolicy {
  private final PlanningPolicy policy;
  private final Settings settings;
  private final int replanInterval;
  private final List<Event> buffered = new ArrayList<>();
  private final Map<OrderId, Order> unreleased = new LinkedHashMap<>();
  private int period;

  PeriodicReplanPolicy(PlanningPolicy policy, Settings settings, int replanInterval) {
    this.policy = policy;
    this.settings = settings;
    this.replanInterval = replanInterval;
  }

  @Override
  public List<OrderChange> revise(List<Event> events) {
    buffered.addAll(events);
    boolean plans = period % replanInterval == 0;
    period++;
    List<OrderChange> changes = plans ? replan() : releaseDue();
    for (OrderChange change : changes) {
      Order order = change.order();
      boolean planned =
          order.status() == Order.Status.PLANNED
              || order.status() == Order.Status.AWAITING_APPROVAL;
      if (planned && order.type() != Order.Type.DELIVERY) {
        unreleased.put(order.id(), order);
      } else {
        unreleased.remove(order.id());
      }
    }
    return changes;
  }

  private List<OrderChange> replan() {
    List<Event> events = List.copyOf(buffered);
    buffered.clear();
    return policy.revise(events);
  }

  private List<OrderChange> releaseDue() {
    LocalDate next = settings.start().plusDays((long) period * settings.periodDays());
    return unreleased.values().stream()
        .filter(order -> order.depart().isBefore(next))
        .map(PeriodicReplanPolicy::release)
        .toList();
  }

  /** The planner has not published this release, so the order's {@code released} stays false. */
  private static OrderChange release(Order order) {
    Order released =
        new Order(
            order.id(),
            order.version() + 1,
            Order.Status.RELEASED,
            order.type(),
            order.terms(),
            order.value(),
            false,
            order.decision(),
            order.reason());
    return new OrderChange(OrderChange.Action.RELEASE, released, null);
  }
}
