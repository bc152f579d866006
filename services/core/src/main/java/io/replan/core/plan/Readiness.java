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
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * When firm orders find their goods or components. An order whose origin runs short does not happen
 * as written: it takes what is there, waits for firm supply, and only then for new supply.
 */
final class Readiness {
  private static final double CRUMB = 1e-4;
  private static final int NEVER = Integer.MAX_VALUE;

  /**
   * A firm order's course, by period index. What can never be supplied is left out.
   *
   * @param draws what it takes from each stock
   * @param starts how much of it can start
   */
  record Course(
      Map<Position, NavigableMap<Integer, Double>> draws, NavigableMap<Integer, Double> starts) {}

  private final Network network;
  private final Horizon horizon;
  private final Conditions conditions;
  private final List<Snapshot.Dated> published;
  private final Map<Position, NavigableMap<Integer, Double>> free = new HashMap<>();

  Readiness(Network network, Snapshot snapshot, Horizon horizon, Conditions conditions) {
    this.network = network;
    this.horizon = horizon;
    this.conditions = conditions;
    published = Objects.requireNonNullElse(snapshot.published(), List.of());
  }

  /** Notes stock on hand or firm supply. */
  void supply(Position position, int period, double quantity) {
    if (quantity > 0) {
      freeAt(position).merge(period, quantity, Double::sum);
    }
  }

  /** Serves an order before all those that are asked about after it. */
  Course claim(Snapshot.Commitment order, int due) {
    List<Network.Input> inputs = network.inputsOf(order.route());
    Map<Position, NavigableMap<Integer, Double>> draws = new LinkedHashMap<>();
    Set<Integer> periods = new TreeSet<>(List.of(due));
    for (Network.Input input : inputs) {
      NavigableMap<Integer, Double> drawn =
          take(input.position(), order.reserved() * input.perUnit(), due);
      draws.put(input.position(), drawn);
      periods.addAll(drawn.keySet());
    }
    double unit = network.item(order.route().item()).unit();
    NavigableMap<Integer, Double> starts = new TreeMap<>();
    double started = 0;
    for (int t : periods) {
      double ready = order.reserved();
      for (Network.Input input : inputs) {
        double there = total(Objects.requireNonNull(draws.get(input.position())).headMap(t, true));
        if (there < order.reserved() * input.perUnit() - CRUMB) {
          ready = Math.min(ready, new LotSize(unit, unit).down(there / input.perUnit()));
        }
      }
      if (ready > started) {
        starts.put(t, ready - started);
        started = ready;
      }
    }
    return new Course(draws, starts);
  }

  private NavigableMap<Integer, Double> take(Position position, double quantity, int due) {
    NavigableMap<Integer, Double> taken = new TreeMap<>();
    NavigableMap<Integer, Double> supply = freeAt(position);
    double missing = quantity;
    while (missing > CRUMB && !supply.isEmpty()) {
      int t = supply.firstKey();
      if (t > due && due > 0 && planned(position, due) >= missing - CRUMB) {
        break;
      }
      double amount = supply.pollFirstEntry().getValue();
      supply(position, t, amount - missing);
      taken.merge(Math.max(t, due), Math.min(amount, missing), Double::sum);
      missing -= amount;
    }
    int soonest = missing > CRUMB ? soonest(position, missing) : NEVER;
    if (soonest != NEVER) {
      taken.merge(Math.max(soonest, due), missing, Double::sum);
    }
    return taken;
  }

  /** What the published orders that may still move would bring by this period. */
  private double planned(Position position, int period) {
    return published.stream()
        .filter(order -> order.route().destination().equals(position) && network.has(order.route()))
        .filter(
            order ->
                arrival(order.route(), Math.max(0, horizon.periodOf(order.depart()).index()))
                    <= period)
        .mapToDouble(Snapshot.Dated::quantity)
        .sum();
  }

  /** The first period in which new orders can bring this much, whatever they cost. */
  private int soonest(Position position, double quantity) {
    Map<Position, Double> needs = needs(position, quantity);
    Map<Position, Integer> brought = new HashMap<>();
    boolean improved = true;
    while (improved) {
      improved = false;
      for (Position place : needs.keySet()) {
        for (Route route : network.sourcing().routesInto(place)) {
          int ready = 0;
          for (Network.Input input : network.inputsOf(route)) {
            Position from = input.position();
            ready =
                Math.max(
                    ready,
                    ready(from, needs.getOrDefault(from, 0.0), brought.getOrDefault(from, NEVER)));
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

  /** When a stock has this much to spare, using all its firm supply before any new. */
  private int ready(Position position, double need, int brought) {
    double missing = need;
    int last = 0;
    for (var supply : freeAt(position).entrySet()) {
      missing -= supply.getValue();
      last = supply.getKey();
      if (missing <= CRUMB) {
        return last;
      }
    }
    return Math.max(last, brought);
  }

  private int arrival(Route route, int ready) {
    for (int t = ready; t < horizon.length(); t++) {
      if (conditions.capacity(route, new Period(t)) > 0) {
        return t + conditions.lead(route, new Period(t));
      }
    }
    return NEVER;
  }

  private NavigableMap<Integer, Double> freeAt(Position position) {
    return free.computeIfAbsent(position, p -> new TreeMap<>());
  }

  private static double total(Map<Integer, Double> amounts) {
    return amounts.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
