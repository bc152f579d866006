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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes a large model's loads whole all at once, where a {@link DivingHeuristic} could afford too
 * few solves.
 *
 * <p>A carrier's load leaves when the relaxation first needs a part of it, and what it has to spare
 * is taken off the next. The goods then move into these loads. Going beyond them is allowed, at a
 * price that rises pass by pass, and between passes the loads follow the goods.
 */
final class LoadConsolidation {
  /**
   * @param price of a load beyond the planned ones, as a multiple of its cost
   * @param leastFill the share of a load that earns it a place after this pass
   * @param trading whether blocks of items bid for the space, or only take what is free
   */
  private record Pass(double price, double leastFill, boolean trading) {}

  private static final List<Pass> PASSES =
      List.of(
          new Pass(3, 0.4, true),
          new Pass(4, 0.35, true),
          new Pass(6, 0.3, true),
          new Pass(20, 0.1, false),
          new Pass(200, 0, false));

  private static final double CRUMB = 1e-6;

  /** The most of a load that is kept free for rounding its orders up. */
  private static final double MOST_HEADROOM = 0.1;

  private final PlanModel model;
  private final LpSolver program;
  private final Deadline deadline;

  LoadConsolidation(PlanModel model, LpSolver program, Deadline deadline) {
    this.model = model;
    this.program = program;
    this.deadline = deadline;
  }

  /** A solution that fits into whole loads, with room to round. Those are left fixed. */
  Optional<Solution> from(Solution relaxed, List<FixedCharge> loads) {
    if (loads.isEmpty()) {
      return Optional.of(relaxed);
    }
    program.decompose();
    double[] counts = consolidate(relaxed, loads);
    Optional<Solution> packed = Optional.of(relaxed);
    for (int pass = 0; pass < PASSES.size() && packed.isPresent(); pass++) {
      for (int k = 0; k < counts.length; k++) {
        Variable count = loads.get(k).count();
        double free = Math.max(0, counts[k] - headroom(loads.get(k), packed.get()));
        program.setBounds(count, free, LinearModel.UNLIMITED);
        program.setObjectiveCoefficient(
            count, PASSES.get(pass).price() * model.linear().objectiveCoefficient(count));
      }
      packed =
          PASSES.get(pass).trading()
              ? program.solveWithBound(deadline, 0).solution()
              : program.solve(deadline).solution();
      for (int k = 0; k < counts.length && packed.isPresent(); k++) {
        FixedCharge load = loads.get(k);
        double filled = packed.get().value(load.use());
        counts[k] =
            Math.max(load.firmCount(), load.neededFor(filled - PASSES.get(pass).leastFill()));
      }
    }
    for (int k = 0; k < counts.length; k++) {
      Variable count = loads.get(k).count();
      program.fix(count, counts[k]);
      program.setObjectiveCoefficient(count, model.linear().objectiveCoefficient(count));
    }
    return packed;
  }

  /** The loads are in the order of their periods. */
  private static double[] consolidate(Solution relaxed, List<FixedCharge> loads) {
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

  /** Half a unit for each order on board, and one more. */
  private static double headroom(FixedCharge load, Solution solution) {
    LinearExpression use = load.use();
    double half = 0;
    double unit = 0;
    for (int term = 0; term < use.size(); term++) {
      if (solution.value(use.variable(term)) > CRUMB) {
        half += use.factor(term) / 2;
        unit = Math.max(unit, use.factor(term));
      }
    }
    return Math.min(MOST_HEADROOM, half + unit);
  }
}
