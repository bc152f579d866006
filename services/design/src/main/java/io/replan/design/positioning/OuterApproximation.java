package io.replan.design.positioning;

import io.replan.core.network.Position;
import io.replan.design.steady.Category;
import io.replan.design.steady.Costs;
import io.replan.design.steady.Effort;
import io.replan.optimizer.linear.Deadline;
import io.replan.optimizer.linear.Solution;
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

  private final Choices choices;
  private final Effort effort;
  private final Deadline deadline;
  private final Set<List<Inlet>> tried = new HashSet<>();
  private Allocation best;
  private double cost;
  private double bound;

  OuterApproximation(Choices choices, Effort effort) {
    this.choices = choices;
    this.effort = effort;
    deadline = effort.deadline();
    best = flowsFirst(choices);
    cost = best.costs().total();
    bound = best.costs().without(Category.SAFETY_STOCK).total();
  }

  ItemPositions solve() {
    Costs flowsFirst = best.costs();
    if (!proven()) {
      try (TangentModel model = new TangentModel(choices)) {
        split(choices.depots().stream().map(depot -> depot.inboundLanes().get(0)).toList(), model);
        closeGap(model);
      }
    }
    return new ItemPositions(
        choices.demands().get(0).position().item(),
        best,
        Math.min(bound, cost),
        proven(),
        flowsFirst);
  }

  /** Rounds on the linear relaxation are cheap, so branching waits until they stall. */
  private void closeGap(TangentModel model) {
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
    return Deadline.in(deadline.secondsLeft() / 8);
  }

  private boolean refine(Solution solution, double negatedBound, TangentModel model) {
    bound = Math.max(bound, -negatedBound);
    List<Inlet> inlets = model.inboundLanesIn(solution);
    consider(inlets, depot -> model.sharesIn(solution, depot));
    boolean cut = model.addViolatedCuts(solution);
    return split(inlets, model) || cut;
  }

  private boolean split(List<Inlet> inlets, TangentModel model) {
    if (!tried.add(inlets)) {
      return false;
    }
    Split split = new Split(choices, inlets);
    model.addTangents(split);
    consider(inlets, split::sharesOf);
    return true;
  }

  /** Keeps these shares if they are the cheapest yet. What the depots leave goes direct. */
  private void consider(List<Inlet> inlets, IntFunction<double[]> sharesOf) {
    List<Allocation.Share> shares = new ArrayList<>();
    Map<Position, Double> served = new HashMap<>();
    for (int depot = 0; depot < inlets.size(); depot++) {
      double[] taken = sharesOf.apply(depot);
      for (int i = 0; i < taken.length; i++) {
        Delivery delivery = choices.depots().get(depot).deliveries().get(i);
        shares.add(new Allocation.Share(inlets.get(depot), delivery, taken[i]));
        served.merge(delivery.demand().position(), taken[i], Double::sum);
      }
    }
    choices
        .direct()
        .forEach(
            (market, delivery) ->
                shares.add(
                    new Allocation.Share(null, delivery, 1 - served.getOrDefault(market, 0.0))));
    Allocation allocation = withoutTinyShares(shares);
    double total = allocation.costs().total();
    if (total < cost) {
      best = allocation;
      cost = total;
    }
  }

  private static Allocation withoutTinyShares(List<Allocation.Share> shares) {
    List<Allocation.Share> kept =
        shares.stream().filter(share -> share.share() >= MIN_SHARE).toList();
    Map<Position, Double> totals = new HashMap<>();
    kept.forEach(
        share -> totals.merge(share.delivery().demand().position(), share.share(), Double::sum));
    return new Allocation(
        kept.stream()
            .map(
                share ->
                    new Allocation.Share(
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
  private static Allocation flowsFirst(Choices choices) {
    Map<Position, Allocation.Share> cheapest = new LinkedHashMap<>();
    choices
        .direct()
        .forEach(
            (market, delivery) -> cheapest.put(market, new Allocation.Share(null, delivery, 1)));
    for (Choices.Depot depot : choices.depots()) {
      for (Delivery delivery : depot.deliveries()) {
        cheapest.merge(
            delivery.demand().position(),
            new Allocation.Share(depot.inboundLanes().get(0), delivery, 1),
            (known, other) -> flowCost(other) < flowCost(known) ? other : known);
      }
    }
    return new Allocation(List.copyOf(cheapest.values()));
  }

  private static double flowCost(Allocation.Share whole) {
    Inlet inlet = whole.inboundLane();
    return inlet == null ? whole.delivery().cost() : inlet.flowCost(whole.delivery());
  }
}
