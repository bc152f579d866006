package io.replan.design.steady;

import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Solution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Explains why a network cannot serve all its demand, even with every site open. */
public final class DemandCoverageCheck {
  private static final double TOLERANCE = 1e-7;

  private DemandCoverageCheck() {}

  /** Names the markets that no chain of lanes and recipes reaches, if there are any. */
  public static Optional<String> unreached(Network network, List<MarketDemand> needs) {
    List<MarketDemand> cutOff =
        needs.stream().filter(need -> !network.sourcing().replenished(need.position())).toList();
    return cutOff.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "No lanes lead from a supplier or plant to "
                + MarketDemand.naming(cutOff)
                + ". Add a lane, or check that each site on the way has a row in stocks for the item.");
  }

  /** Names the markets that stay short when as much as possible is served, and what is full. */
  public static Optional<String> shortfall(
      Network network, List<MarketDemand> needs, List<CapacityConstraint> capacities) {
    List<CapacityConstraint> overfull =
        capacities.stream().filter(limit -> limit.exceededBy(Map.of())).toList();
    if (!overfull.isEmpty()) {
      List<SiteId> sites = overfull.stream().map(CapacityConstraint::site).toList();
      List<MarketDemand> own =
          needs.stream().filter(need -> sites.contains(need.position().site())).toList();
      return Optional.of(
          "Capacity cannot cover the demand for "
              + MarketDemand.naming(own)
              + ", which by itself exceeds "
              + MarketDemand.naming(overfull)
              + ".");
    }
    LinearModel model = new LinearModel();
    Map<Position, LinearExpression> served = new LinkedHashMap<>();
    needs.forEach(
        need -> served.put(need.position(), LinearExpression.of(model.variable(0, need.mean()))));
    served.values().forEach(model::maximise);
    FlowBalanceModel flows = new FlowBalanceModel(model, network, served);
    capacities.forEach(flows::keepWithin);
    Solution most;
    try (GlopLpSolver program = new GlopLpSolver(model)) {
      most =
          program
              .solve(Deadline.never())
              .solution()
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "The solver could not tell whether capacity covers demand."));
    }

    List<String> lacking = new ArrayList<>();
    for (MarketDemand need : needs) {
      double missing =
          need.mean() - most.value(Objects.requireNonNull(served.get(need.position())));
      if (missing > TOLERANCE * need.mean()) {
        lacking.add(
            need
                + " ("
                + MessageFormats.quantity(missing)
                + " of "
                + MessageFormats.quantity(need.mean())
                + ")");
      }
    }
    Map<Route, Double> moved = flows.in(most);
    return lacking.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Capacity cannot cover demand. When as much as possible is served, these markets are short: "
                + MarketDemand.naming(lacking)
                + ". Fully used: "
                + MarketDemand.naming(
                    capacities.stream().filter(limit -> limit.filledBy(moved)).toList())
                + ".");
  }
}
