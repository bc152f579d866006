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
import io.replan.tables.validation.TextLists;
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
  public static Optional<String> unreached(Network network, List<MarketDemand> demands) {
    List<MarketDemand> cutOff =
        demands.stream()
            .filter(demand -> !network.sourcing().replenished(demand.position()))
            .toList();
    return cutOff.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "No lanes lead from a supplier or plant to "
                + TextLists.abbreviated(cutOff)
                + ". Add a lane, or check that each site on the way has a row in stocks for the item.");
  }

  /**
   * Maximises the demand served, then names the markets that are still short and the binding
   * capacities.
   */
  public static Optional<String> shortfall(
      Network network, List<MarketDemand> demands, List<CapacityConstraint> capacities) {
    List<CapacityConstraint> overfull =
        capacities.stream().filter(limit -> limit.exceededBy(Map.of())).toList();
    if (!overfull.isEmpty()) {
      List<SiteId> sites = overfull.stream().map(CapacityConstraint::site).toList();
      List<MarketDemand> own =
          demands.stream().filter(demand -> sites.contains(demand.position().site())).toList();
      return Optional.of(
          "Capacity cannot cover the demand for "
              + TextLists.abbreviated(own)
              + ", which by itself exceeds "
              + TextLists.abbreviated(overfull)
              + ".");
    }
    LinearModel model = new LinearModel();
    Map<Position, LinearExpression> served = new LinkedHashMap<>();
    demands.forEach(
        demand ->
            served.put(demand.position(), LinearExpression.of(model.variable(0, demand.mean()))));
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
    for (MarketDemand demand : demands) {
      double missing =
          demand.mean() - most.value(Objects.requireNonNull(served.get(demand.position())));
      if (missing > TOLERANCE * demand.mean()) {
        lacking.add(
            demand
                + " ("
                + MessageFormats.quantity(missing)
                + " of "
                + MessageFormats.quantity(demand.mean())
                + ")");
      }
    }
    Map<Route, Double> moved = flows.in(most);
    return lacking.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Capacity cannot cover demand. When as much as possible is served, these markets are short: "
                + TextLists.abbreviated(lacking)
                + ". Fully used: "
                + TextLists.abbreviated(
                    capacities.stream().filter(limit -> limit.filledBy(moved)).toList())
                + ".");
  }
}
