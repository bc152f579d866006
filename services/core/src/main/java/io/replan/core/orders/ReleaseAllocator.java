package io.replan.core.orders;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Allocates the available stock to due orders, to decide how much of each can be released. */
final class ReleaseAllocator {
  private static final double STOCK_TOLERANCE = 1e-4;

  private final Problem problem;
  private final Map<Position, Double> available = new HashMap<>();
  private final Map<Route, Double> released = new HashMap<>();

  private ReleaseAllocator(Problem problem) {
    this.problem = problem;
  }

  /** The quantity to release by route. An order that finds no stock at all is left out. */
  static Map<Route, Double> of(List<Plan.Flow> due, Problem problem) {
    ReleaseAllocator releases = new ReleaseAllocator(problem);
    // An order may depend on another that arrives within the period, so orders that are covered in
    // full are released first.
    List<Plan.Flow> left = new ArrayList<>(due);
    while (!left.isEmpty()) {
      if (!left.removeIf(releases::takeWhole)) {
        RegularSourcing sourcing = problem.network().sourcing();
        Plan.Flow first =
            Collections.min(
                left, Comparator.comparingInt(f -> sourcing.echelon(f.route().origin())));
        left.remove(first);
        releases.take(
            first.route(),
            problem.lotSize(first.route()).down(releases.maxQuantity(first.route())));
      }
    }
    return releases.released;
  }

  private boolean takeWhole(Plan.Flow flow) {
    boolean covered = maxQuantity(flow.route()) >= flow.quantity() * (1 - 1e-6) - STOCK_TOLERANCE;
    if (covered) {
      take(flow.route(), flow.quantity());
    }
    return covered;
  }

  private double maxQuantity(Route route) {
    return problem.network().inputsOf(route).stream()
        .mapToDouble(input -> Math.max(0, available(input.position())) / input.perUnit())
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void take(Route route, double quantity) {
    if (quantity > 0) {
      released.put(route, quantity);
      for (Network.Input input : problem.network().inputsOf(route)) {
        available.put(input.position(), available(input.position()) - quantity * input.perUnit());
      }
      if (problem.arrival(route, Period.NOW).isNow()) {
        available.put(route.destination(), available(route.destination()) + quantity);
      }
    }
  }

  private double available(Position position) {
    FirmOrders firm = problem.firm();
    return available.computeIfAbsent(
        position,
        p ->
            Math.max(
                0, firm.opening(p) + firm.arriving(p, Period.NOW) - firm.drawn(p, Period.NOW)));
  }
}
