package io.replan.simulator.reorder;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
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
 * Plans the current period with an (s, S) rule. It implements {@link Solver} so that it works from
 * the same network state and order book as the optimizer.
 *
 * <p>Customers are served first. Then each position whose stock plus inbound goods is below its
 * reorder point orders up to its order-up-to level, split by sourcing share. If those sources
 * cannot restore the reorder point, it orders from its other regular sources.
 */
public final class ReorderPointSolver implements Solver {
  /** Scarce goods and hours are rationed by raising all positions together, in this many steps. */
  private static final int RATIONING_ROUNDS = 20;

  private record Need(Position position, double available, ReorderLevels levels) {
    double quantity() {
      return levels.orderUpTo() - available;
    }
  }

  private final Network network;
  private final SourcingShares shares;
  private final ReorderLevels.Calculator formula;
  private final List<Position> downstreamFirst;

  /** Creates a solver that will be called once every {@code review} periods. */
  public ReorderPointSolver(Network network, double serviceLevel, int review) {
    this.network = network;
    shares = new SourcingShares(network);
    formula = new ReorderLevels.Calculator(network, shares, serviceLevel, review);
    downstreamFirst =
        network.sourcing().positions().stream()
            .filter(at -> network.site(at.site()).kind() != Site.Kind.CUSTOMER)
            .filter(at -> !shares.sourcesOf(at).isEmpty())
            .sorted(Comparator.comparingInt(shares::tier).reversed())
            .toList();
  }

  @Override
  public Plan solve(Problem problem) {
    ReviewPeriodOrders review = new ReviewPeriodOrders(problem, shares);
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

  /**
   * The positions that must order, upstream tiers first. Needs are computed downstream first, so
   * that each position can deduct what its customers are about to order.
   */
  private SortedMap<Integer, List<Need>> needsByTier(Problem problem, ReviewPeriodOrders review) {
    Map<Position, Double> claimed = new HashMap<>();
    SortedMap<Integer, List<Need>> needs = new TreeMap<>();
    for (Position at : downstreamFirst) {
      ReorderLevels levels = formula.at(at, problem);
      // The user's rule looks at the books, which hold no forecast.
      double available =
          review.available(at)
              - claimed.getOrDefault(at, 0.0)
              + (levels.stated() ? review.promisedToForecast(at) : 0);
      Need need = new Need(at, available, levels);
      if (levels.callForOrder(available)) {
        needs.computeIfAbsent(shares.tier(at), tier -> new ArrayList<>()).add(need);
        for (RegularSourcing.Source source : shares.sourcesOf(at)) {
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
    for (RegularSourcing.Source source : shares.sourcesOf(need.position())) {
      double lack = level - need.available() - review.orderedInto(need.position());
      double allotted =
          source.share() * (level - need.available()) - review.ordered(source.route());
      review.order(source.route(), Math.min(lack, allotted));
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
