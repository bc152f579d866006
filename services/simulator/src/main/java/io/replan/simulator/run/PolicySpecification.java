package io.replan.simulator.run;

import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Solver;
import io.replan.optimizer.Optimizer;
import io.replan.simulator.reorder.ReorderPointSolver;

/** Describes a planning policy to simulate. Each run creates its own policy instance from it. */
public sealed interface PolicySpecification {
  /** As users write it, such as {@code value-added:10}. */
  String name();

  /**
   * Creates a policy that plans in the first period, and then every {@code replanInterval} periods.
   */
  PlanningPolicy start(Network network, int replanInterval);

  /** Plans as the service does, with an objective over a horizon. */
  record Optimising(Objective objective, int horizon) implements PolicySpecification {
    /** What the network's own settings ask for. */
    public static Optimising of(Network network) {
      return new Optimising(network.settings().objective(), network.horizon());
    }

    @Override
    public String name() {
      return objective.keyword() + ":" + horizon;
    }

    @Override
    public PlanningPolicy start(Network network, int replanInterval) {
      PlanOptions options = PlanOptions.of(network).withObjective(objective).withHorizon(horizon);
      return new PeriodicReplanPolicy(
          new InProcessPlannerPolicy(network, new Optimizer(), options),
          network.settings(),
          replanInterval);
    }
  }

  /**
   * Orders when stock falls to a reorder point.
   *
   * @param serviceLevel for the stocks that state none of their own
   */
  record ReorderPoint(double serviceLevel) implements PolicySpecification {
    public static final String NAME = "reorder-point";

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public PlanningPolicy start(Network network, int replanInterval) {
      // The rule may leave goods at a cross-dock, so every site must be allowed to hold stock.
      Network stocked = NetworkVariants.stockedEverywhere(network);
      Solver rule = new ReorderPointSolver(network, serviceLevel, replanInterval);
      return new PeriodicReplanPolicy(
          new InProcessPlannerPolicy(stocked, rule, PlanOptions.of(stocked).withHorizon(1)),
          network.settings(),
          replanInterval);
    }
  }
}
