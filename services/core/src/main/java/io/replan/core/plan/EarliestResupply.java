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
 * When orders that are not firm yet can bring what firm orders lack. The plan must keep that date
 * at any cost, so it is never one that would buy again what is already on its way.
 */
final class EarliestResupply {
  static final int NEVER = Integer.MAX_VALUE;

  private final Network network;
  private final Horizon horizon;
  private final EffectiveLimits conditions;
  private final PublishedPlan published;
  private final Function<Position, NavigableMap<Integer, Double>> free;
  private final Map<Position, Double> asked = new HashMap<>();
  private final Map<Position, Double> claimed = new HashMap<>();

  /** The free supply of a position, by period index, is what no firm order takes. */
  EarliestResupply(
      Network network,
      Horizon horizon,
      EffectiveLimits conditions,
      PublishedPlan published,
      Function<Position, NavigableMap<Integer, Double>> free) {
    this.network = network;
    this.horizon = horizon;
    this.conditions = conditions;
    this.published = published;
    this.free = free;
  }

  /**
   * Sets aside this much of what the published orders that may still move would bring by a period.
   * False if earlier claims have left too little. Claims come in the order of their periods.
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
   * The first period in which new orders can bring this much, whatever they cost, beside what was
   * asked for before.
   */
  int soonest(Position position, double quantity) {
    Map<Position, Double> needs = needs(position, quantity);
    needs.forEach((place, need) -> asked.merge(place, need, Double::sum));
    Map<Position, Integer> brought = new HashMap<>();
    boolean improved = true;
    while (improved) {
      improved = false;
      for (Position place : needs.keySet()) {
        for (Route route : network.sourcing().routesInto(place)) {
          int ready = 0;
          for (Network.Input input : network.inputsOf(route)) {
            Position from = input.position();
            ready = Math.max(ready, ready(from, brought.getOrDefault(from, NEVER)));
          }
          int arrival = arrival(route, ready);
          if (arrival < brought.getOrDefault(place, NEVER)) {
            brought.put(place, arrival);
            improved = true;
          }
        }
      }
    }
    return brought.getOrDefault(position, NEVER);
  }

  /** What this quantity comes to at each position that can supply it. */
  private Map<Position, Double> needs(Position position, double quantity) {
    Map<Position, Double> needs = new LinkedHashMap<>(Map.of(position, quantity));
    Deque<Position> queue = new ArrayDeque<>(List.of(position));
    while (!queue.isEmpty()) {
      Position place = queue.remove();
      double need = needs.getOrDefault(place, 0.0);
      for (Route route : network.sourcing().routesInto(place)) {
        for (Network.Input input : network.inputsOf(route)) {
          if (needs.putIfAbsent(input.position(), need * input.perUnit()) == null) {
            queue.add(input.position());
          }
        }
      }
    }
    return needs;
  }

  /** When a stock can meet all that is asked of it, using its firm supply before any new. */
  private int ready(Position position, int brought) {
    double missing = asked.getOrDefault(position, 0.0);
    int last = 0;
    for (var supply : free.apply(position).entrySet()) {
      missing -= supply.getValue();
      last = supply.getKey();
      if (missing <= MaterialAvailability.SHORTFALL_TOLERANCE) {
        return last;
      }
    }
    return Math.max(last, brought);
  }

  private int arrival(Route route, int ready) {
    for (int t = ready; t < horizon.length(); t++) {
      Period depart = new Period(t);
      boolean barred = published.blocked(route, depart) && published.quantity(route, depart) == 0;
      if (!barred && conditions.capacity(route, depart) > 0) {
        return t + conditions.lead(route, depart);
      }
    }
    return NEVER;
  }
}
