package io.replan.core.plan;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Schedules firm orders against the availability of their goods or components. An order whose
 * origin is short takes the stock on hand, then waits for firm supply, and only then for new
 * supply.
 */
final class MaterialAvailability {
  static final double SHORTFALL_TOLERANCE = 1e-4;

  /**
   * A firm order's schedule, by period index. What can never be supplied is left out.
   *
   * @param draws what it takes from each stock
   * @param starts how much of it can start
   */
  record Schedule(
      Snapshot.Commitment order,
      Map<Position, NavigableMap<Integer, Double>> draws,
      NavigableMap<Integer, Double> starts) {}

  /** What an order has taken of an input, and what it still lacks. */
  private record Claim(Network.Input input, NavigableMap<Integer, Double> drawn, double missing) {}

  private final Network network;
  private final Horizon horizon;
  private final EarliestResupply resupply;
  private final Map<Position, NavigableMap<Integer, Double>> free = new HashMap<>();

  MaterialAvailability(
      Network network, Horizon horizon, EffectiveLimits limits, PublishedPlan published) {
    this.network = network;
    this.horizon = horizon;
    resupply = new EarliestResupply(network, horizon, limits, published, this::freeAt);
  }

  /** Adds stock on hand or firm supply. */
  void supply(Position position, int period, double quantity) {
    if (quantity > 0) {
      freeAt(position).merge(period, quantity, Double::sum);
    }
  }

  /** Schedules the orders in turn. New supply may use only the stock that all of them leave. */
  List<Schedule> serve(List<Snapshot.Commitment> orders) {
    List<List<Claim>> claims = new ArrayList<>();
    for (Snapshot.Commitment order : orders) {
      claims.add(
          network.inputsOf(order.route()).stream().map(input -> take(order, input)).toList());
    }
    List<Schedule> schedules = new ArrayList<>();
    for (int i = 0; i < orders.size(); i++) {
      schedules.add(complete(orders.get(i), claims.get(i)));
    }
    return schedules;
  }

  private Schedule complete(Snapshot.Commitment order, List<Claim> claims) {
    int due = horizon.dueIn(order.depart()).index();
    Map<Position, NavigableMap<Integer, Double>> draws = new LinkedHashMap<>();
    Set<Integer> periods = new TreeSet<>(List.of(due));
    for (Claim claim : claims) {
      Position position = claim.input().position();
      int soonest =
          claim.missing() > SHORTFALL_TOLERANCE
              ? resupply.soonest(position, claim.missing())
              : EarliestResupply.NEVER;
      if (soonest != EarliestResupply.NEVER) {
        claim.drawn().merge(Math.max(soonest, due), claim.missing(), Double::sum);
      }
      draws.put(position, claim.drawn());
      periods.addAll(claim.drawn().keySet());
    }
    double unit = network.item(order.route().item()).unit();
    NavigableMap<Integer, Double> starts = new TreeMap<>();
    double started = 0;
    for (int t : periods) {
      double ready = order.reserved();
      for (Claim claim : claims) {
        double perUnit = claim.input().perUnit();
        double issued = order.reserved() * perUnit - order.needs(claim.input());
        double there = issued + total(claim.drawn().headMap(t, true));
        if (there < order.reserved() * perUnit - SHORTFALL_TOLERANCE) {
          ready = Math.min(ready, new LotSize(unit, unit).down(there / perUnit));
        }
      }
      if (ready > started) {
        starts.put(t, ready - started);
        started = ready;
      }
    }
    return new Schedule(order, draws, starts);
  }

  private Claim take(Snapshot.Commitment order, Network.Input input) {
    Position position = input.position();
    int due = horizon.dueIn(order.depart()).index();
    NavigableMap<Integer, Double> taken = new TreeMap<>();
    NavigableMap<Integer, Double> supply = freeAt(position);
    double missing = order.needs(input);
    while (missing > SHORTFALL_TOLERANCE && !supply.isEmpty()) {
      int t = supply.firstKey();
      if (t > due && due > 0 && resupply.claimPlanned(position, due, missing)) {
        break;
      }
      double amount = supply.pollFirstEntry().getValue();
      supply(position, t, amount - missing);
      taken.merge(Math.max(t, due), Math.min(amount, missing), Double::sum);
      missing -= amount;
    }
    return new Claim(input, taken, missing);
  }

  private NavigableMap<Integer, Double> freeAt(Position position) {
    return free.computeIfAbsent(position, p -> new TreeMap<>());
  }

  private static double total(Map<Integer, Double> amounts) {
    return amounts.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
