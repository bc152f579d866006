package io.replan.optimizer.rules;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.Lane;
import io.replan.core.network.Site;
import io.replan.core.plan.Period;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ModelRule;
import io.replan.optimizer.model.PlanModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Freight that is paid by the load. Firm and planned flows share loads if they have the same
 * origin, destination and mode.
 *
 * <pre>
 * Σ quantity / units_per_load ≤ loads
 * </pre>
 *
 * <p>Where those lanes have different load costs, every load costs as much as the most expensive
 * lane in use: each increment in cost is charged on all loads once a lane at or above it is used.
 */
final class WholeLoads implements ModelRule {
  /** A lane counts as in use once it fills 1 / PARTS_OF_A_LOAD of a load. */
  private static final double PARTS_OF_A_LOAD = 1e4;

  /** The fractional loads that a lane fills, and an upper bound on them. */
  private record Cargo(Lane lane, LinearExpression loads, double maxLoads) {}

  @Override
  public void addTo(PlanModel model) {
    if (model.network().lanes().stream().anyMatch(Lane::shipsInLoads)) {
      for (Period t : model.periods()) {
        cargoByCarrier(model, t).values().forEach(cargo -> load(model, t, cargo));
      }
    }
  }

  private static Map<Lane.Carrier, List<Cargo>> cargoByCarrier(PlanModel model, Period t) {
    Map<Lane.Carrier, List<Cargo>> byCarrier = new LinkedHashMap<>();
    for (var firm : model.problem().firm().workload(t).quantities().entrySet()) {
      Lane lane = model.network().lane(firm.getKey());
      if (lane != null && lane.shipsInLoads()) {
        add(byCarrier, lane, new LinearExpression().add(firm.getValue()), firm.getValue());
      }
    }
    for (Site site : model.network().sites()) {
      for (FlowColumn flow : model.flows().leaving(site.id(), t)) {
        Lane lane = requireNonNull(model.network().lane(flow.route()));
        if (lane.shipsInLoads()) {
          add(byCarrier, lane, LinearExpression.of(flow.quantity()), model.bigM().of(flow));
        }
      }
    }
    return byCarrier;
  }

  private static void add(
      Map<Lane.Carrier, List<Cargo>> to, Lane lane, LinearExpression units, double maxUnits) {
    to.computeIfAbsent(lane.carrier(), carrier -> new ArrayList<>())
        .add(new Cargo(lane, units.times(1 / lane.unitsPerLoad()), maxUnits / lane.unitsPerLoad()));
  }

  private static void load(PlanModel model, Period t, List<Cargo> cargo) {
    NavigableMap<Double, LinearExpression> filledByCost = new TreeMap<>();
    for (Cargo part : cargo) {
      double cost = model.problem().limits().loadCost(part.lane(), t);
      filledByCost.computeIfAbsent(cost, c -> new LinearExpression()).add(part.loads());
    }
    LinearModel linear = model.linear();
    double cheapest = filledByCost.firstKey();
    LinearExpression filled = filledFrom(filledByCost, cheapest);
    Variable loads = model.loads(cargo.get(0).lane().carrier(), t, filled, cheapest);
    linear.atLeast(LinearExpression.of(loads).add(filled, -1), 0);

    double maxLoads = Math.ceil(cargo.stream().mapToDouble(Cargo::maxLoads).sum());
    for (double cost : filledByCost.tailMap(cheapest, false).keySet()) {
      LinearExpression expensive = filledFrom(filledByCost, cost);
      Variable inUse = model.setup(t, expensive.times(PARTS_OF_A_LOAD), 0);
      Variable surcharged = linear.variable(0, LinearModel.UNLIMITED);
      linear.atMost(expensive.times(1).add(inUse, -maxLoads), 0);
      linear.atLeast(LinearExpression.of(surcharged).add(expensive, -1), 0);
      linear.atLeast(
          LinearExpression.of(surcharged).add(loads, -1).add(inUse, -maxLoads), -maxLoads);
      model
          .objectiveTerms()
          .profit()
          .add(surcharged, requireNonNull(filledByCost.lowerKey(cost)) - cost);
    }
  }

  /** The loads filled by lanes that cost this much or more. */
  private static LinearExpression filledFrom(
      NavigableMap<Double, LinearExpression> filledByCost, double cost) {
    LinearExpression filled = new LinearExpression();
    filledByCost.tailMap(cost, true).values().forEach(filled::add);
    return filled;
  }
}
