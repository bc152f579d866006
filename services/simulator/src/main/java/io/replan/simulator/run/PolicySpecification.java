package io.replan.simulator.run;

import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Solver;
import io.replan.optimizer.Optimizer;
import io.replan.simulator.reorder.ReorderPointSolver;

/** A way to plan that can be put to the test. Each run starts a policy of its own from it. */
public sealed interface PolicySpecification {
  /** As users write it, such as {@code value-added:10}. */
  String name();

  /** A policy that has seen no events yet, and plans in the first of every few periods. */
  PlanningPolicy start(Network network, int every);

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
    public PlanningPolicy start(Network network, int every) {
      PlanOptions options = PlanOptions.of(network).withObjective(objective).withHorizon(horizon);
      return new PeriodicReplanPolicy(
          new InProcessPlannerPolicy(network, new Optimizer(), options), network.settings(), every);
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
    public PlanningPolicy start(Network network, int every) {
      // The rule cannot promise that all it brings to a site without stock moves on at once.
      Network roomy = NetworkVariants.stockedEverywhere(network);
      Solver rule = new ReorderPointSolver(network, serviceLevel, every);
      return new PeriodicReplanPolicy(
          new InProcessPlannerPolicy(roomy, rule, PlanOptions.of(roomy).withHorizon(1)),
          network.settings(),
          every);
    }
  }
}
