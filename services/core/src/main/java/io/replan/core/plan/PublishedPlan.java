package io.replan.core.plan;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.network.Network;
import io.replan.core.network.Route;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The published orders that may still move, and the cost of moving them. */
public final class PublishedPlan {
  /** The default charge for moving a unit, as a share of what the unit sells for. */
  private static final double CHANGE_SHARE_OF_VALUE = 0.002;

  private record Slot(Route route, Period period) {}

  private final Network network;
  private final boolean exists;
  private final Map<Slot, Double> quantities = new LinkedHashMap<>();
  private final Set<Slot> blockedSlots = new HashSet<>();
  private final Set<Route> blockedRoutes = new HashSet<>();

  PublishedPlan(Network network, Snapshot snapshot, Horizon horizon) {
    this.network = network;
    List<Snapshot.PlannedOrder> published = snapshot.published();
    exists = published != null;
    for (Snapshot.PlannedOrder order :
        requireNonNullElse(published, List.<Snapshot.PlannedOrder>of())) {
      Period t = horizon.dueIn(order.depart());
      if (horizon.contains(t) && network.has(order.route())) {
        quantities.merge(new Slot(order.route(), t), order.quantity(), Double::sum);
      }
    }
    for (Snapshot.BlockedRoute block : snapshot.barred()) {
      LocalDate day = block.day();
      if (day == null) {
        blockedRoutes.add(block.route());
      } else {
        blockedSlots.add(new Slot(block.route(), horizon.periodOf(day)));
      }
    }
  }

  /** False before the first plan. */
  public boolean exists() {
    return exists;
  }

  public double quantity(Route route, Period t) {
    return quantities.isEmpty() ? 0 : quantities.getOrDefault(new Slot(route, t), 0.0);
  }

  public List<Plan.Flow> flows() {
    return quantities.entrySet().stream()
        .map(e -> new Plan.Flow(e.getKey().route(), e.getKey().period(), e.getValue()))
        .toList();
  }

  /** The charge per unit of difference from the published quantity. Deliveries move freely. */
  public double changeCost(Route route) {
    if (!exists || network.delivers(route)) {
      return 0;
    }
    Double stated = network.settings().changeCost();
    return stated != null
        ? stated
        : CHANGE_SHARE_OF_VALUE * UnitValuation.atSale(route.destination(), network);
  }

  /** Whether a planner's decision allows no more than the published quantity here. */
  public boolean blocked(Route route, Period t) {
    return blockedRoutes.contains(route)
        || (!blockedSlots.isEmpty() && blockedSlots.contains(new Slot(route, t)));
  }
}
