package io.replan.optimizer;

import io.replan.core.network.Lane;
import io.replan.lp.Deadline;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes all loads of a large model integer at once, where a {@link DivingHeuristic} could afford
 * too few LP solves.
 *
 * <p>It first schedules each carrier's loads: one leaves as soon as the relaxation needs part of
 * it, and its spare room is deducted from later needs. The LP then fits the goods into those loads
 * over several passes. Extra loads are allowed at a price that rises with each pass, and after each
 * pass the schedule is updated to the loads that were used.
 */
record LoadConsolidation(PlanModel model, LpSolver lp, Deadline deadline) {
  /**
   * @param price of a load beyond the scheduled ones, as a multiple of its cost
   * @param minFill a load that is no fuller than this share is dropped after the pass
   * @param reallocate whether the blocks of a decomposed LP compete for load space by price, or
   *     only take what is free
   */
  record Pass(double price, double minFill, boolean reallocate) {}

  /** Returns a solution that fits into whole loads with room to round, and leaves them fixed. */
  Optional<Solution> apply(Solution relaxed, List<FixedCharge> loads) {
    if (loads.isEmpty()) {
      return Optional.of(relaxed);
    }
    lp.decompose();
    double[] counts = schedule(relaxed, loads);
    Optional<Solution> packed = Optional.of(relaxed);
    for (Pass pass : SolveTuning.CONSOLIDATION_PASSES) {
      for (int k = 0; k < counts.length; k++) {
        Variable count = loads.get(k).count();
        double free = Math.max(0, counts[k] - headroom(loads.get(k), packed.get()));
        lp.setBounds(count, free, LinearModel.UNLIMITED);
        lp.setObjectiveCoefficient(
            count, pass.price() * model.linear().objectiveCoefficient(count));
      }
      packed =
          pass.reallocate()
              ? lp.solveWithBound(deadline, 0).solution()
              : lp.solve(deadline).solution();
      if (packed.isEmpty()) {
        break;
      }
      for (int k = 0; k < counts.length; k++) {
        FixedCharge load = loads.get(k);
        double filled = packed.get().value(load.use());
        counts[k] = Math.max(load.firmCount(), load.neededFor(filled - pass.minFill()));
      }
    }
    for (int k = 0; k < counts.length; k++) {
      Variable count = loads.get(k).count();
      lp.fix(count, counts[k]);
      lp.setObjectiveCoefficient(count, model.linear().objectiveCoefficient(count));
    }
    return packed;
  }

  /** The first schedule. The loads must be in the order of their periods. */
  private static double[] schedule(Solution relaxed, List<FixedCharge> loads) {
    double[] counts = new double[loads.size()];
    Map<Lane.Carrier, Double> spare = new HashMap<>();
    for (int k = 0; k < counts.length; k++) {
      FixedCharge load = loads.get(k);
      double wanted = relaxed.value(load.use()) - spare.getOrDefault(load.carrier(), 0.0);
      counts[k] = Math.max(load.firmCount(), load.neededFor(wanted));
      spare.put(load.carrier(), counts[k] - wanted);
    }
    return counts;
  }

  /** The room that rounding needs: half a unit for each order on board, plus the largest unit. */
  private static double headroom(FixedCharge load, Solution solution) {
    LinearExpression use = load.use();
    double half = 0;
    double unit = 0;
    for (int term = 0; term < use.size(); term++) {
      if (solution.value(use.variable(term)) > PlanTolerances.QUANTITY) {
        half += use.factor(term) / 2;
        unit = Math.max(unit, use.factor(term));
      }
    }
    return Math.min(SolveTuning.MAX_LOAD_HEADROOM, half + unit);
  }
}
