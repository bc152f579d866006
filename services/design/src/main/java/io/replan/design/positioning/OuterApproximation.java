package io.replan.design.positioning;

import io.replan.core.network.Position;
import io.replan.design.steady.CostBreakdown;
import io.replan.design.steady.CostCategory;
import io.replan.design.steady.StopCriteria;
import io.replan.lp.Deadline;
import io.replan.lp.Solution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Solves the positioning problem of one item by outer approximation. The master problem, {@link
 * TangentCutModel}, proposes an inbound lane for each depot and gives a lower bound. The convex
 * subproblem, {@link DemandSplitSolver}, gives a feasible solution for those lanes, and the tangent
 * cuts that make the master exact there.
 */
final class OuterApproximation {
  /** Smaller shares are numerical residue, and are dropped from the solution. */
  private static final double MIN_SHARE = 1e-5;

  /** LP rounds continue while each closes at least this share of the remaining gap. */
  private static final double MIN_PROGRESS = 0.05;

  private final PositioningCandidates candidates;
  private final StopCriteria stopCriteria;
  private final Deadline deadline;
  private final Set<List<InboundLane>> tried = new HashSet<>();
  private MarketAllocation best;
  private double cost;
  private double bound;

  OuterApproximation(PositioningCandidates candidates, StopCriteria stopCriteria) {
    this.candidates = candidates;
    this.stopCriteria = stopCriteria;
    deadline = stopCriteria.deadline();
    best = flowsFirst(candidates);
    cost = best.costs().total();
    bound = best.costs().without(CostCategory.SAFETY_STOCK).total();
  }

  ItemPositioningResult solve() {
    CostBreakdown flowsFirst = best.costs();
    if (!proven()) {
      try (TangentCutModel model = new TangentCutModel(candidates)) {
        split(
            candidates.depots().stream().map(depot -> depot.inboundLanes().get(0)).toList(), model);
        closeGap(model);
      }
    }
    return new ItemPositioningResult(
        candidates.demands().get(0).position().item(),
        best,
        Math.min(bound, cost),
        proven(),
        flowsFirst);
  }

  /**
   * Adds cuts until the gap is closed. LP rounds are cheap, so branching starts only when they
   * stall.
   */
  private void closeGap(TangentCutModel model) {
    boolean branching = false;
    while (!proven() && !deadline.passed()) {
      Solution solution =
          (branching ? model.solve(stopCriteria.gap() / 4, deadline) : model.solveRelaxed(round()))
              .orElse(null);
      double gap = cost - bound;
      boolean refined =
          solution != null
              && refine(solution, branching ? solution.bound() : solution.objective(), model);
      if (branching && !refined) {
        return;
      }
      branching = !branching && !(refined && cost - bound < (1 - MIN_PROGRESS) * gap);
    }
  }

  /** The deadline of one LP round, short enough to leave time for branching. */
  private Deadline round() {
    return deadline.within(deadline.secondsLeft() / 8);
  }

  private boolean refine(Solution solution, double negatedBound, TangentCutModel model) {
    bound = Math.max(bound, -negatedBound);
    List<InboundLane> inboundLanes = model.inboundLanesIn(solution);
    consider(inboundLanes, depot -> model.sharesIn(solution, depot));
    boolean cut = model.addViolatedCuts(solution);
    return split(inboundLanes, model) || cut;
  }

  private boolean split(List<InboundLane> inboundLanes, TangentCutModel model) {
    if (!tried.add(inboundLanes)) {
      return false;
    }
    DemandSplitSolver split = new DemandSplitSolver(candidates, inboundLanes);
    model.addTangents(split);
    consider(inboundLanes, split::sharesOf);
    return true;
  }

  /**
   * Updates the incumbent if these shares are cheaper. Demand that no depot serves is shipped
   * directly.
   */
  private void consider(List<InboundLane> inboundLanes, IntFunction<double[]> sharesOf) {
    List<MarketAllocation.Share> shares = new ArrayList<>();
    Map<Position, Double> served = new HashMap<>();
    for (int depot = 0; depot < inboundLanes.size(); depot++) {
      double[] taken = sharesOf.apply(depot);
      for (int i = 0; i < taken.length; i++) {
        DeliveryPath delivery = candidates.depots().get(depot).deliveries().get(i);
        shares.add(new MarketAllocation.Share(inboundLanes.get(depot), delivery, taken[i]));
        served.merge(delivery.demand().position(), taken[i], Double::sum);
      }
    }
    candidates
        .direct()
        .forEach(
            (market, delivery) ->
                shares.add(
                    new MarketAllocation.Share(
                        null, delivery, 1 - served.getOrDefault(market, 0.0))));
    MarketAllocation allocation = withoutTinyShares(shares);
    double total = allocation.costs().total();
    if (total < cost) {
      best = allocation;
      cost = total;
    }
  }

  private static MarketAllocation withoutTinyShares(List<MarketAllocation.Share> shares) {
    List<MarketAllocation.Share> kept =
        shares.stream().filter(share -> share.share() >= MIN_SHARE).toList();
    Map<Position, Double> totals = new HashMap<>();
    kept.forEach(
        share -> totals.merge(share.delivery().demand().position(), share.share(), Double::sum));
    return new MarketAllocation(
        kept.stream()
            .map(
                share ->
                    new MarketAllocation.Share(
                        share.inboundLane(),
                        share.delivery(),
                        share.share()
                            / totals.getOrDefault(share.delivery().demand().position(), 1.0)))
            .toList());
  }

  private boolean proven() {
    return stopCriteria.proves(cost, bound);
  }

  /** The starting solution: each market takes the path that is cheapest without safety stock. */
  private static MarketAllocation flowsFirst(PositioningCandidates candidates) {
    Map<Position, MarketAllocation.Share> cheapest = new LinkedHashMap<>();
    candidates
        .direct()
        .forEach(
            (market, delivery) ->
                cheapest.put(market, new MarketAllocation.Share(null, delivery, 1)));
    for (PositioningCandidates.Depot depot : candidates.depots()) {
      for (DeliveryPath delivery : depot.deliveries()) {
        cheapest.merge(
            delivery.demand().position(),
            new MarketAllocation.Share(depot.inboundLanes().get(0), delivery, 1),
            (known, other) -> flowCost(other) < flowCost(known) ? other : known);
      }
    }
    return new MarketAllocation(List.copyOf(cheapest.values()));
  }

  private static double flowCost(MarketAllocation.Share whole) {
    InboundLane inboundLane = whole.inboundLane();
    return inboundLane == null ? whole.delivery().cost() : inboundLane.flowCost(whole.delivery());
  }
}
