package io.replan.core.reasons;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Pegs a plan's orders to the demand that they serve. At each position, goods are used in the order
 * in which they arrive.
 */
final class Pegging {
  /** Pegging stops after this many steps, which only goods that go in circles reach. */
  private static final int MAX_DEPTH = 12;

  private static final double TOLERANCE = 1e-4;

  /**
   * A use of a position's goods.
   *
   * @param before the quantity that earlier uses take
   * @param flow the order that takes them, or null for a sale or a firm order
   */
  private record Use(
      double before, double quantity, Period period, Plan.@Nullable Flow flow, boolean sale) {}

  private final PlanProjection projection;
  private final Problem problem;
  private final Map<Position, List<Plan.Flow>> into = new HashMap<>();
  private final Map<Position, List<Plan.Flow>> outOf = new HashMap<>();
  private final Map<Position, List<Use>> uses = new HashMap<>();
  private final Map<Position, Map<Plan.Flow, Double>> supplyBefore = new HashMap<>();

  Pegging(PlanProjection projection) {
    this.projection = projection;
    problem = projection.problem();
    for (Plan.Flow flow : projection.plan().flows()) {
      into.computeIfAbsent(flow.route().destination(), p -> new ArrayList<>()).add(flow);
      problem
          .network()
          .inputsOf(flow.route())
          .forEach(
              input -> outOf.computeIfAbsent(input.position(), p -> new ArrayList<>()).add(flow));
    }
  }

  /**
   * The markets that the order on a route in a period serves within the horizon, each with the
   * first period.
   */
  Map<Position, Period> markets(Route route, Period depart) {
    Map<Position, Period> markets = new LinkedHashMap<>();
    into.getOrDefault(route.destination(), List.of()).stream()
        .filter(flow -> flow.route().equals(route) && flow.period().equals(depart))
        .forEach(flow -> peg(flow, 0, flow.quantity(), 0, markets));
    return markets;
  }

  /**
   * The first period in which a position could not serve its own customers, had it a quantity less
   * from a period on. It could still hold back what it sends to other stocks, so that does not
   * count.
   */
  Optional<Period> runOut(Position position, Period from, double less) {
    List<Use> all = usesAt(position);
    double heldBack = 0;
    int next = 0;
    for (Period t = Period.NOW; problem.horizon().contains(t); t = t.plus(1)) {
      boolean sells = false;
      for (; next < all.size() && all.get(next).period().equals(t); next++) {
        Use use = all.get(next);
        boolean delivery =
            use.flow() != null
                && problem.network().delivers(use.flow().route())
                && problem.network().stock(use.flow().route().destination()) == null;
        heldBack += use.flow() != null && !delivery ? use.quantity() : 0;
        sells |= use.sale() || delivery;
      }
      if (sells
          && t.index() >= from.index()
          && projection.stock(position, t) + heldBack < less - TOLERANCE) {
        return Optional.of(t);
      }
    }
    return Optional.empty();
  }

  /** Follows the units of an order from {@code low} to {@code high}. */
  private void peg(
      Plan.Flow flow, double low, double high, int depth, Map<Position, Period> markets) {
    Position position = flow.route().destination();
    double offset =
        supplyBefore.computeIfAbsent(position, this::supplyBefore).getOrDefault(flow, 0.0);
    for (Use use : usesAt(position)) {
      double from = Math.max(0, offset + low - use.before());
      double to = Math.min(use.quantity(), offset + high - use.before());
      Plan.Flow onward = use.flow();
      if (to - from > TOLERANCE && use.sale()) {
        markets.merge(position, use.period(), (a, b) -> a.index() <= b.index() ? a : b);
      } else if (to - from > TOLERANCE && onward != null && depth < MAX_DEPTH) {
        double scale = onward.quantity() / use.quantity();
        peg(onward, from * scale, to * scale, depth + 1, markets);
      }
    }
  }

  private Map<Plan.Flow, Double> supplyBefore(Position position) {
    Map<Plan.Flow, Double> before = new HashMap<>();
    double planned = problem.firm().opening(position);
    List<Plan.Flow> flows = new ArrayList<>(into.getOrDefault(position, List.of()));
    flows.sort(comparingInt(this::arrival));
    for (Plan.Flow flow : flows) {
      before.put(
          flow,
          planned
              + problem.firm().arrivals(position).headMap(arrival(flow), true).values().stream()
                  .mapToDouble(Double::doubleValue)
                  .sum());
      planned += flow.quantity();
    }
    return before;
  }

  private List<Use> usesAt(Position position) {
    return uses.computeIfAbsent(
        position,
        p -> {
          Map<Period, List<Plan.Flow>> leaving =
              outOf.getOrDefault(p, List.of()).stream().collect(groupingBy(Plan.Flow::period));
          List<Use> list = new ArrayList<>();
          for (Period t = Period.NOW; problem.horizon().contains(t); t = t.plus(1)) {
            add(list, problem.firm().drawn(p, t), t, null, false);
            add(list, projection.served(p, t), t, null, true);
            for (Plan.Flow flow : leaving.getOrDefault(t, List.of())) {
              double perUnit =
                  problem.network().inputsOf(flow.route()).stream()
                      .filter(input -> input.position().equals(p))
                      .mapToDouble(Network.Input::perUnit)
                      .sum();
              add(list, flow.quantity() * perUnit, t, flow, false);
            }
          }
          return list;
        });
  }

  private static void add(
      List<Use> list, double quantity, Period t, Plan.@Nullable Flow flow, boolean sale) {
    if (quantity > 0) {
      Use last = list.isEmpty() ? null : list.get(list.size() - 1);
      list.add(
          new Use(last == null ? 0 : last.before() + last.quantity(), quantity, t, flow, sale));
    }
  }

  private int arrival(Plan.Flow flow) {
    return problem.arrival(flow.route(), flow.period()).index();
  }
}
