package io.replan.simulator.reorder;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanningProblem;
import io.replan.core.plan.Solver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * Plans the current period by reorder points. It stands in the solver's place, so that it works
 * from the same status and order book as the optimizer.
 *
 * <p>Customers come first. Then a position whose stock and inbound goods are under its reorder
 * point orders up to its upper level, from its sources by their quotas. Where those cannot bring it
 * back to the reorder point, it turns to its other regular sources.
 */
public final class ReorderPointSolver implements Solver {
  /** Scarce goods and hours are shared out by raising all positions together, in so many steps. */
  private static final int RATIONING_ROUNDS = 20;

  private record Need(Position position, double available, ReorderLevels levels) {
    double quantity() {
      return levels.orderUpTo() - available;
    }
  }

  private final Network network;
  private final SourcingShares quotas;
  private final ReorderLevels.Calculator formula;
  private final List<Position> downstreamFirst;

  /** A rule that is asked once in every {@code review} periods. */
  public ReorderPointSolver(Network network, double serviceLevel, int review) {
    this.network = network;
    quotas = new SourcingShares(network);
    formula = new ReorderLevels.Calculator(network, quotas, serviceLevel, review);
    downstreamFirst =
        network.sourcing().positions().stream()
            .filter(at -> network.site(at.site()).kind() != Site.Kind.CUSTOMER)
            .filter(at -> !quotas.sourcesOf(at).isEmpty())
            .sorted(Comparator.comparingInt(quotas::tier).reversed())
            .toList();
  }

  @Override
  public Plan solve(PlanningProblem problem) {
    ReviewPeriodOrders review = new ReviewPeriodOrders(problem, quotas);
    for (List<Need> tier : needsByTier(problem, review).values()) {
      ration(
          tier,
          (need, share) -> orderBySourcingShare(need, share * need.levels().orderUpTo(), review));
      ration(
          tier,
          (need, share) -> orderFromAnySource(need, share * need.levels().reorderPoint(), review));
    }
    return review.plan();
  }

  /** Each position counts the orders of those below it as gone. The result is upstream first. */
  private SortedMap<Integer, List<Need>> needsByTier(
      PlanningProblem problem, ReviewPeriodOrders review) {
    Map<Position, Double> claimed = new HashMap<>();
    SortedMap<Integer, List<Need>> needs = new TreeMap<>();
    for (Position at : downstreamFirst) {
      double available = review.available(at) - claimed.getOrDefault(at, 0.0);
      Need need = new Need(at, available, formula.at(at, problem));
      if (available < need.levels().reorderPoint()) {
        needs.computeIfAbsent(quotas.tier(at), tier -> new ArrayList<>()).add(need);
        for (RegularSourcing.Source source : quotas.sourcesOf(at)) {
          for (Network.Input input : network.inputsOf(source.route())) {
            claimed.merge(
                input.position(), need.quantity() * source.share() * input.perUnit(), Double::sum);
          }
        }
      }
    }
    return needs;
  }

  private static void ration(List<Need> needs, BiConsumer<Need, Double> raiseToShareOfLevel) {
    for (int round = 1; round <= RATIONING_ROUNDS; round++) {
      for (Need need : needs) {
        raiseToShareOfLevel.accept(need, (double) round / RATIONING_ROUNDS);
      }
    }
  }

  private void orderBySourcingShare(Need need, double level, ReviewPeriodOrders review) {
    for (RegularSourcing.Source source : quotas.sourcesOf(need.position())) {
      double lack = level - need.available() - review.orderedInto(need.position());
      double quota = source.share() * (level - need.available()) - review.ordered(source.route());
      review.order(source.route(), Math.min(lack, quota));
    }
  }

  private void orderFromAnySource(Need need, double level, ReviewPeriodOrders review) {
    RegularSourcing sourcing = network.sourcing();
    sourcing.sourcesOf(need.position()).stream()
        .map(RegularSourcing.Source::route)
        .sorted(Comparator.<Route>comparingDouble(sourcing::landedCost))
        .forEach(
            route ->
                review.order(
                    route, level - need.available() - review.orderedInto(need.position())));
  }
}
