package io.replan.simulator.reorder;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.network.Sourcing;
import io.replan.core.plan.FirmOrders;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Projection;
import io.replan.core.plan.Solver;
import io.replan.simulator.twin.Dispatch;
import io.replan.simulator.twin.Shelves;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Plans the current period by reorder points. It stands in the solver's place, so that it works
 * from the same status and order book as the optimizer.
 *
 * <p>A position whose stock and inbound goods fall under its reorder point orders up to its upper
 * level, from its sources by their quotas. Where those cannot bring it back to the reorder point,
 * it turns to its other regular sources. Scarce goods and hours go first to the emptiest position.
 */
public final class ReorderRule implements Solver {
  private record Need(Position position, double available, Levels levels) {
    double quantity() {
      return levels.upTo() - available;
    }

    double fullness() {
      return available / Math.max(1, levels.reorderPoint());
    }
  }

  private final Network network;
  private final Quotas quotas;
  private final Levels.Formula formula;
  private final Map<Position, Integer> tiers = new HashMap<>();
  private final List<Position> downstreamFirst;

  /** A rule that is asked once in every {@code review} periods. */
  public ReorderRule(Network network, double serviceLevel, int review) {
    this.network = network;
    quotas = new Quotas(network);
    formula = new Levels.Formula(network, quotas, serviceLevel, review);
    downstreamFirst =
        network.sourcing().positions().stream()
            .filter(at -> network.site(at.site()).kind() != Site.Kind.CUSTOMER)
            .filter(at -> !quotas.sourcesOf(at).isEmpty())
            .sorted(Comparator.comparingInt(this::tier).reversed())
            .toList();
  }

  @Override
  public Plan solve(Problem problem) {
    Map<Position, Double> sales = salesNow(problem);
    Shelves shelves = new Shelves(List.of());
    for (Position at : problem.firm().positions()) {
      double onHand = problem.firm().opening(at) + problem.firm().arriving(at, Period.NOW);
      shelves.put(at, onHand);
    }
    Dispatch dispatch = new Dispatch(network, problem.conditions(), shelves);
    problem.firm().workload(Period.NOW).quantities().forEach(dispatch.workload()::add);
    problem
        .firm()
        .positions()
        .forEach(at -> shelves.take(at, problem.firm().drawn(at, Period.NOW)));
    sales.forEach(shelves::take);

    Map<Route, Double> orders = new LinkedHashMap<>();
    for (Need need : needs(problem, sales)) {
      fill(need, dispatch)
          .forEach(
              (route, quantity) -> {
                orders.put(route, quantity);
                if (problem.arrival(route, Period.NOW).isNow()) {
                  shelves.put(route.destination(), quantity);
                }
              });
    }
    List<Plan.Flow> flows =
        orders.entrySet().stream()
            .map(o -> new Plan.Flow(o.getKey(), Period.NOW, o.getValue()))
            .toList();
    double profit =
        new Projection(problem, new Plan(flows, List.of(), 0, 0, 0, 0)).statement().profit();
    return new Plan(flows, List.of(), profit, profit, profit, 0);
  }

  /** What customers will take from each position in this period. */
  private Map<Position, Double> salesNow(Problem problem) {
    Map<Position, Double> sales = new LinkedHashMap<>();
    for (Market market : network.markets()) {
      Position at = market.position();
      double owed = problem.demand().backlog(market);
      if (network.site(at.site()).kind() != Site.Kind.CUSTOMER) {
        sales.merge(at, owed + problem.demand().of(market, Period.NOW), Double::sum);
        continue;
      }
      for (Sourcing.Source source : quotas.sourcesOf(at)) {
        Route route = source.route();
        double wanted = owed + problem.demand().of(market, problem.arrival(route, Period.NOW));
        sales.merge(route.origin(), source.share() * wanted, Double::sum);
      }
    }
    return sales;
  }

  /** Each position counts the orders of those below it as gone. The result is upstream first. */
  private List<Need> needs(Problem problem, Map<Position, Double> sales) {
    Map<Position, Double> claimed = new HashMap<>();
    List<Need> needs = new ArrayList<>();
    FirmOrders firm = problem.firm();
    for (Position at : downstreamFirst) {
      double available =
          firm.opening(at)
              + firm.arrivals(at).values().stream().mapToDouble(Double::doubleValue).sum()
              - firm.drawn(at, Period.NOW)
              - sales.getOrDefault(at, 0.0)
              - claimed.getOrDefault(at, 0.0);
      Need need = new Need(at, available, formula.at(at, problem));
      if (available < need.levels().reorderPoint()) {
        needs.add(need);
        for (Sourcing.Source source : quotas.sourcesOf(at)) {
          for (Network.Input input : network.inputsOf(source.route())) {
            claimed.merge(
                input.position(), need.quantity() * source.share() * input.perUnit(), Double::sum);
          }
        }
      }
    }
    needs.sort(
        Comparator.<Need>comparingInt(need -> tier(need.position()))
            .thenComparingDouble(Need::fullness));
    return needs;
  }

  private Map<Route, Double> fill(Need need, Dispatch dispatch) {
    Map<Route, Double> orders = new LinkedHashMap<>();
    double ordered = 0;
    double due = 0;
    for (Sourcing.Source source : quotas.sourcesOf(need.position())) {
      due += source.share() * need.quantity();
      ordered += order(source.route(), due - ordered, dispatch, orders);
    }
    for (Route route : cheapestFirst(need.position())) {
      double lack = need.levels().reorderPoint() - need.available() - ordered;
      ordered += order(route, lack, dispatch, orders);
    }
    return orders;
  }

  private double order(Route route, double wanted, Dispatch dispatch, Map<Route, Double> orders) {
    LotSize lot = LotSize.of(route, network);
    double quantity = dispatch.start(route, lot.up(wanted));
    if (quantity > 0) {
      orders.merge(route, quantity, (earlier, more) -> lot.down(earlier + more));
    }
    return quantity;
  }

  private List<Route> cheapestFirst(Position position) {
    Sourcing sourcing = network.sourcing();
    return sourcing.sourcesOf(position).stream()
        .map(Sourcing.Source::route)
        .sorted(Comparator.<Route>comparingDouble(sourcing::landedCost))
        .toList();
  }

  /** The most steps by quota between a supplier and this position. */
  private int tier(Position position) {
    Integer known = tiers.get(position);
    if (known != null) {
      return known;
    }
    int tier =
        quotas.sourcesOf(position).stream()
            .flatMap(source -> network.inputsOf(source.route()).stream())
            .mapToInt(input -> 1 + tier(input.position()))
            .max()
            .orElse(0);
    tiers.put(position, tier);
    return tier;
  }
}
