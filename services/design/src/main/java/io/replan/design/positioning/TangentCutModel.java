package io.replan.design.positioning;

import io.replan.core.network.Position;
import io.replan.lp.BranchAndBound;
import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The master problem of the outer approximation: the positioning problem with each safety stock
 * cost replaced by tangent planes. The cost is convex, so the optimum is a lower bound.
 */
final class TangentCutModel implements AutoCloseable {
  private static final double TOLERANCE = 1e-7;

  /** The variables of one depot and inbound lane. */
  private record Pool(
      InboundLane inboundLane,
      List<DeliveryPath> deliveries,
      Variable chosen,
      List<Variable> shares,
      Variable safetyCost) {
    double[] sharesIn(Solution solution) {
      return shares.stream().mapToDouble(share -> Math.max(0, solution.value(share))).toArray();
    }
  }

  private final LinearModel model = new LinearModel();
  private final List<List<Pool>> depots = new ArrayList<>();
  private final GlopLpSolver relaxation;

  /** Each market is served in full, and each depot has one inbound lane. */
  TangentCutModel(PositioningCandidates candidates) {
    Map<Position, LinearExpression> served = new LinkedHashMap<>();
    for (PositioningCandidates.Depot depot : candidates.depots()) {
      List<Pool> pools =
          depot.inboundLanes().stream()
              .map(inboundLane -> pool(inboundLane, depot.deliveries(), served))
              .toList();
      LinearExpression chosen = new LinearExpression();
      pools.forEach(pool -> chosen.add(pool.chosen()));
      model.equal(chosen, 1);
      depots.add(pools);
    }
    candidates.direct().forEach((market, delivery) -> share(market, delivery.cost(), served));
    served.values().forEach(shares -> model.equal(shares, 1));
    relaxation = new GlopLpSolver(model);
  }

  /** Solves the LP relaxation, in which a depot may mix its inbound lanes. */
  Optional<Solution> solveRelaxed(Deadline deadline) {
    return relaxation.solve(deadline).solution();
  }

  Optional<Solution> solve(double gap, Deadline deadline) {
    return new BranchAndBound(model).withRelativeGap(gap).solve(deadline).solution();
  }

  /** Each depot's most used inbound lane in a solution. */
  List<InboundLane> inboundLanesIn(Solution solution) {
    return depots.stream().map(pools -> main(pools, solution).inboundLane()).toList();
  }

  /** A depot's shares in a solution, summed over its inbound lanes. */
  double[] sharesIn(Solution solution, int depot) {
    double[] total = new double[depots.get(depot).get(0).shares().size()];
    for (Pool pool : depots.get(depot)) {
      double[] shares = pool.sharesIn(solution);
      Arrays.setAll(total, i -> total[i] + shares[i]);
    }
    return total;
  }

  /** Adds the tangent cuts at a split, for every inbound lane. */
  void addTangents(DemandSplitSolver split) {
    for (int depot = 0; depot < depots.size(); depot++) {
      for (Pool pool : depots.get(depot)) {
        addTangents(pool, split.sharesOf(depot));
      }
    }
  }

  /**
   * Adds the cuts that a solution violates: tangents, and share ≤ chosen. Returns false if there
   * are none.
   */
  boolean addViolatedCuts(Solution solution) {
    int rows = model.rows();
    for (List<Pool> pools : depots) {
      for (Pool pool : pools) {
        double[] shares = pool.sharesIn(solution);
        double safetyCost =
            pool.inboundLane().riskCost() * pool.inboundLane().deviation(pool.deliveries(), shares);
        if (safetyCost * (1 - TOLERANCE)
            > solution.value(pool.safetyCost()) + 1e-10 * Math.abs(solution.objective())) {
          addTangents(pool, shares);
        }
        if (Arrays.stream(shares)
            .anyMatch(share -> share > solution.value(pool.chosen()) + 10 * TOLERANCE)) {
          link(pool, shares, solution.value(pool.chosen()));
        }
      }
    }
    return model.rows() > rows;
  }

  @Override
  public void close() {
    relaxation.close();
  }

  private Pool pool(
      InboundLane inboundLane,
      List<DeliveryPath> deliveries,
      Map<Position, LinearExpression> served) {
    List<Variable> shares =
        deliveries.stream()
            .map(path -> share(path.demand().position(), inboundLane.flowCost(path), served))
            .toList();
    Variable chosen = model.integer(0, 1);
    LinearExpression spare = chosen.times(shares.size());
    shares.forEach(share -> spare.add(share, -1));
    model.atLeast(spare, 0);
    Variable safetyCost = model.variable(0, LinearModel.UNLIMITED);
    model.minimise(LinearExpression.of(safetyCost));
    return new Pool(inboundLane, deliveries, chosen, shares, safetyCost);
  }

  private Variable share(Position market, double cost, Map<Position, LinearExpression> served) {
    Variable share = model.variable(0, 1);
    model.minimise(share.times(cost));
    served.computeIfAbsent(market, position -> new LinearExpression()).add(share);
    return share;
  }

  /**
   * safety cost ≥ its gradient at the given shares · shares. A norm's tangents pass through zero.
   */
  private void addTangents(Pool pool, double[] at) {
    InboundLane inboundLane = pool.inboundLane();
    double deviation = inboundLane.deviation(pool.deliveries(), at);
    if (deviation == 0 || inboundLane.riskCost() == 0) {
      return;
    }
    double shared =
        IntStream.range(0, at.length)
            .mapToDouble(
                i -> inboundLane.correlatedDeviation(pool.deliveries().get(i).demand()) * at[i])
            .sum();
    LinearExpression above = LinearExpression.of(pool.safetyCost());
    for (int i = 0; i < at.length; i++) {
      DeliveryPath delivery = pool.deliveries().get(i);
      double slope =
          inboundLane.riskCost()
              * (inboundLane.independentVariance(delivery.demand()) * at[i]
                  + inboundLane.correlatedDeviation(delivery.demand()) * shared)
              / deviation;
      if (slope > TOLERANCE * inboundLane.flowCost(delivery)) {
        above.add(pool.shares().get(i), -slope);
      }
    }
    require(above);
  }

  private void link(Pool pool, double[] shares, double chosen) {
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] > chosen) {
        require(LinearExpression.of(pool.chosen()).add(pool.shares().get(i), -1));
      }
    }
  }

  private void require(LinearExpression notNegative) {
    model.atLeast(notNegative, 0);
    relaxation.addCut(0, notNegative, LinearModel.UNLIMITED);
  }

  private static Pool main(List<Pool> pools, Solution solution) {
    return Collections.max(
        pools, Comparator.comparingDouble(pool -> Arrays.stream(pool.sharesIn(solution)).sum()));
  }
}
