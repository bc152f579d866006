package io.replan.core.plan;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;

/**
 * Finds the earliest period in which new or movable orders can supply what firm orders lack. The
 * plan must meet that date at any cost, so supply that is already on its way is used before new
 * purchases.
 */
final class EarliestResupply {
  static final int NEVER = Integer.MAX_VALUE;

  private final Network network;
  private final Horizon horizon;
  private final EffectiveLimits limits;
  private final PublishedPlan published;
  private final Function<Position, NavigableMap<Integer, Double>> free;
  private final Map<Position, Double> requested = new HashMap<>();
  private final Map<Position, Double> claimed = new HashMap<>();

  /**
   * Creates a search with nothing claimed yet.
   *
   * @param free a position's supply that no firm order takes, by period index
   */
  EarliestResupply(
      Network network,
      Horizon horizon,
      EffectiveLimits limits,
      PublishedPlan published,
      Function<Position, NavigableMap<Integer, Double>> free) {
    this.network = network;
    this.horizon = horizon;
    this.limits = limits;
    this.published = published;
    this.free = free;
  }

  /**
   * Reserves this quantity from the movable published orders that arrive by a period. Returns false
   * if earlier claims have left too little. Claims must be made in period order.
   */
  boolean claimPlanned(Position position, int period, double quantity) {
    double planned =
        published.flows().stream()
            .filter(order -> order.route().destination().equals(position))
            .filter(order -> arrival(order.route(), order.period().index()) <= period)
            .mapToDouble(Plan.Flow::quantity)
            .sum();
    boolean enough =
        planned - claimed.getOrDefault(position, 0.0)
            >= quantity - MaterialAvailability.SHORTFALL_TOLERANCE;
    if (enough) {
      claimed.merge(position, quantity, Double::sum);
    }
    return enough;
  }

  /**
   * The first period in which new orders can supply this quantity in addition to earlier requests,
   * regardless of cost.
   */
  int soonest(Position position, double quantity) {
    Map<Position, Double> needs = needs(position, quantity);
    needs.forEach((at, need) -> requested.merge(at, need, Double::sum));
    Map<Position, Integer> earliest = new HashMap<>();
    boolean improved = true;
    while (improved) {
      improved = false;
      for (Position at : needs.keySet()) {
        for (Route route : network.sourcing().routesInto(at)) {
          int ready = 0;
          for (Network.Input input : network.inputsOf(route)) {
            Position from = input.position();
            ready = Math.max(ready, ready(from, earliest.getOrDefault(from, NEVER)));
          }
          int arrival = arrival(route, ready);
          if (arrival < earliest.getOrDefault(at, NEVER)) {
            earliest.put(at, arrival);
            improved = true;
          }
        }
      }
    }
    return earliest.getOrDefault(position, NEVER);
  }

  /** The quantity required at each upstream position, through lanes and bills of materials. */
  private Map<Position, Double> needs(Position position, double quantity) {
    Map<Position, Double> needs = new LinkedHashMap<>(Map.of(position, quantity));
    Deque<Position> queue = new ArrayDeque<>(List.of(position));
    while (!queue.isEmpty()) {
      Position at = queue.remove();
      double need = needs.getOrDefault(at, 0.0);
      for (Route route : network.sourcing().routesInto(at)) {
        for (Network.Input input : network.inputsOf(route)) {
          if (needs.putIfAbsent(input.position(), need * input.perUnit()) == null) {
            queue.add(input.position());
          }
        }
      }
    }
    return needs;
  }

  /** The period in which a position can meet all requests, using its firm supply first. */
  private int ready(Position position, int earliest) {
    double missing = requested.getOrDefault(position, 0.0);
    int last = 0;
    for (var supply : free.apply(position).entrySet()) {
      missing -= supply.getValue();
      last = supply.getKey();
      if (missing <= MaterialAvailability.SHORTFALL_TOLERANCE) {
        return last;
      }
    }
    return Math.max(last, earliest);
  }

  private int arrival(Route route, int ready) {
    for (int t = ready; t < horizon.length(); t++) {
      Period depart = new Period(t);
      boolean blocked = published.blocked(route, depart) && published.quantity(route, depart) == 0;
      if (!blocked && limits.capacity(route, depart) > 0) {
        return t + limits.lead(route, depart);
      }
    }
    return NEVER;
  }
}
