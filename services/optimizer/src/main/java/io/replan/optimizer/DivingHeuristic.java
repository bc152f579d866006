package io.replan.optimizer;

import static java.util.Comparator.comparingInt;

import io.replan.lp.Deadline;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Makes loads and setups integer by diving: it fixes a batch of fractional counts, earliest period
 * first, solves the LP again, and repeats. Smaller models get more rounds, and so smaller batches.
 *
 * <p>Each batch is first rounded to the nearest integers, or down if it is a single count. It is
 * rounded up instead if that gives a better objective.
 */
record DivingHeuristic(PlanModel model, LpSolver lp, Deadline deadline, List<FixedCharge> charges) {
  /** Returns a solution with integer counts, and leaves them fixed in the LP. */
  Optional<Solution> apply(Solution relaxed) {
    double negligible = SolveTuning.DIVE_GAP_SHARE * model.gapAmount(relaxed);
    int rounds =
        Math.max(
            SolveTuning.MIN_DIVE_ROUNDS,
            SolveTuning.DIVE_WORK_LIMIT / Math.max(1, model.linear().columns()));
    Optional<Solution> current = Optional.of(relaxed);
    while (current.isPresent()) {
      Solution solution = current.get();
      List<FixedCharge> open = fractional(solution);
      if (open.isEmpty()) {
        charges.forEach(c -> lp.fix(c.count(), Math.rint(solution.value(c.count()))));
        break;
      }
      if (rounds == 0 || deadline.passed() || costOfRoundingUp(open, solution) <= negligible) {
        current = roundAllUp(open, solution);
      } else {
        current = round(open.subList(0, (open.size() + rounds - 1) / rounds), solution);
        rounds--;
      }
    }
    return current;
  }

  private Optional<Solution> round(List<FixedCharge> batch, Solution solution) {
    DoubleUnaryOperator firstTry = batch.size() == 1 ? Math::floor : Math::rint;
    double ifRoundedUp = solution.objective() - costOfRoundingUp(batch, solution);
    Optional<Solution> tried = solveWith(batch, solution, firstTry);
    if (tried.isPresent() && tried.get().objective() >= ifRoundedUp - PlanTolerances.OBJECTIVE) {
      return tried;
    }
    Optional<Solution> up = solveWith(batch, solution, Math::ceil);
    if (tried.isPresent() && (up.isEmpty() || up.get().objective() < tried.get().objective())) {
      fix(batch, solution, firstTry);
      return tried;
    }
    return up.or(() -> solveWith(batch, solution, Math::floor));
  }

  /** Setups take hours, so rounding all up can be infeasible: then tries nearest, then down. */
  private Optional<Solution> roundAllUp(List<FixedCharge> open, Solution solution) {
    fix(charges, solution, count -> Math.ceil(count - PlanTolerances.INTEGRALITY));
    return lp.solve(deadline)
        .solution()
        .or(() -> solveWith(open, solution, Math::rint))
        .or(() -> solveWith(open, solution, Math::floor));
  }

  private Optional<Solution> solveWith(
      List<FixedCharge> batch, Solution solution, DoubleUnaryOperator rounding) {
    fix(batch, solution, rounding);
    return lp.solve(deadline).solution();
  }

  private void fix(List<FixedCharge> batch, Solution solution, DoubleUnaryOperator rounding) {
    for (FixedCharge charge : batch) {
      double count = rounding.applyAsDouble(solution.value(charge.count()));
      lp.fix(charge.count(), Math.max(charge.firmCount(), count));
    }
  }

  private List<FixedCharge> fractional(Solution solution) {
    return charges.stream()
        .filter(charge -> charge.isFractional(solution))
        .sorted(comparingInt(charge -> charge.period().index()))
        .toList();
  }

  private double costOfRoundingUp(List<FixedCharge> batch, Solution solution) {
    double cost = 0;
    for (FixedCharge charge : batch) {
      double count = solution.value(charge.count());
      cost -= (Math.ceil(count) - count) * model.linear().objectiveCoefficient(charge.count());
    }
    return cost;
  }
}
