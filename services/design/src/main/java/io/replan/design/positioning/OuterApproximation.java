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
 * Solves one item. The tangent model proposes an inlet for each depot and gives a lower bound; the
 * best split under those inlets gives an answer, and tangents that make the model exact there.
 */
final class OuterApproximation {
  /** Smaller shares are left over from the search, and no use to a planner. */
  private static final double MIN_SHARE = 1e-5;

  /** Linear rounds go on while each closes this much of the remaining gap. */
  private static final double MIN_PROGRESS = 0.05;

  private final PositioningCandidates choices;
  private final StopCriteria effort;
  private final Deadline deadline;
  private final Set<List<InboundLane>> tried = new HashSet<>();
  private MarketAllocation best;
  private double cost;
  private double bound;

  OuterApproximation(PositioningCandidates choices, StopCriteria effort) {
    this.choices = choices;
    this.effort = effort;
    deadline = effort.deadline();
    best = flowsFirst(choices);
    cost = best.costs().total();
    bound = best.costs().without(CostCategory.SAFETY_STOCK).total();
  }

  ItemPositioningResult solve() {
    CostBreakdown flowsFirst = best.costs();
    if (!proven()) {
      try (TangentCutModel model = new TangentCutModel(choices)) {
        split(choices.depots().stream().map(depot -> depot.inboundLanes().get(0)).toList(), model);
        closeGap(model);
      }
    }
    return new ItemPositioningResult(
        choices.demands().get(0).position().item(),
        best,
        Math.min(bound, cost),
        proven(),
        flowsFirst);
  }

  /** Rounds on the linear relaxation are cheap, so branching waits until they stall. */
  private void closeGap(TangentCutModel model) {
    boolean branching = false;
    while (!proven() && !deadline.passed()) {
      Solution solution =
          (branching ? model.solve(effort.gap() / 4, deadline) : model.solveRelaxed(round()))
              .orElse(null);
      double gap = cost - bound;
      boolean learnt =
          solution != null
              && refine(solution, branching ? solution.bound() : solution.objective(), model);
      if (branching && !learnt) {
        return;
      }
      branching = !branching && !(learnt && cost - bound < (1 - MIN_PROGRESS) * gap);
    }
  }

  /** A linear solve that stalls must leave time for branching. */
  private Deadline round() {
    return Deadline.in(deadline.secondsLeft() / 8, System::nanoTime);
  }

  private boolean refine(Solution solution, double negatedBound, TangentCutModel model) {
    bound = Math.max(bound, -negatedBound);
    List<InboundLane> inlets = model.inboundLanesIn(solution);
    consider(inlets, depot -> model.sharesIn(solution, depot));
    boolean cut = model.addViolatedCuts(solution);
    return split(inlets, model) || cut;
  }

  private boolean split(List<InboundLane> inlets, TangentCutModel model) {
    if (!tried.add(inlets)) {
      return false;
    }
    DemandSplitSolver split = new DemandSplitSolver(choices, inlets);
    model.addTangents(split);
    consider(inlets, split::sharesOf);
    return true;
  }

  /** Keeps these shares if they are the cheapest yet. What the depots leave goes direct. */
  private void consider(List<InboundLane> inlets, IntFunction<double[]> sharesOf) {
    List<MarketAllocation.Share> shares = new ArrayList<>();
    Map<Position, Double> served = new HashMap<>();
    for (int depot = 0; depot < inlets.size(); depot++) {
      double[] taken = sharesOf.apply(depot);
      for (int i = 0; i < taken.length; i++) {
        DeliveryPath delivery = choices.depots().get(depot).deliveries().get(i);
        shares.add(new MarketAllocation.Share(inlets.get(depot), delivery, taken[i]));
        served.merge(delivery.demand().position(), taken[i], Double::sum);
      }
    }
    choices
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
    return effort.proves(cost, bound);
  }

  /** Each market takes the way that is cheapest before safety stock. */
  private static MarketAllocation flowsFirst(PositioningCandidates choices) {
    Map<Position, MarketAllocation.Share> cheapest = new LinkedHashMap<>();
    choices
        .direct()
        .forEach(
            (market, delivery) ->
                cheapest.put(market, new MarketAllocation.Share(null, delivery, 1)));
    for (PositioningCandidates.Depot depot : choices.depots()) {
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
    InboundLane inlet = whole.inboundLane();
    return inlet == null ? whole.delivery().cost() : inlet.flowCost(whole.delivery());
  }
}
