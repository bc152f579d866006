package io.replan.optimizer;

import static java.util.Comparator.comparingInt;

import io.replan.lp.Deadline;
import io.replan.lp.LinearModel;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.PlanModel;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Makes loads and setups whole, a batch at a time from the first period on, and lets the relaxation
 * adapt after each batch. Rounding up has a known price, so a batch is rounded down where it is
 * nearer only if that turns out cheaper. The smaller the model, the smaller the batches.
 */
final class DivingHeuristic {
  private static final double CRUMB = 1e-6;

  /** The work that a dive may do, in rounds times columns. */
  private static final int EFFORT = 30_000;

  private static final int FEWEST_ROUNDS = 4;

  /** The share of the allowed gap that may go on rounding up all that is left at once. */
  private static final double SHARE_OF_GAP = 0.3;

  private final PlanModel model;
  private final LpSolver program;
  private final Deadline deadline;
  private final List<FixedCharge> charges;

  DivingHeuristic(PlanModel model, LpSolver program, Deadline deadline, List<FixedCharge> charges) {
    this.charges = charges;
    this.model = model;
    this.program = program;
    this.deadline = deadline;
  }

  /** Whether a model is small enough to dive on its loads. */
  static boolean thoroughOn(LinearModel linear) {
    return linear.columns() < EFFORT / FEWEST_ROUNDS;
  }

  /** A solution with every load and setup whole. They are left fixed in the program. */
  Optional<Solution> from(Solution relaxed) {
    double negligible = SHARE_OF_GAP * model.gapAmount(relaxed);
    int rounds = Math.max(FEWEST_ROUNDS, EFFORT / Math.max(1, model.linear().columns()));
    Optional<Solution> current = Optional.of(relaxed);
    while (current.isPresent()) {
      Solution solution = current.get();
      List<FixedCharge> open = fractional(solution);
      if (open.isEmpty()) {
        charges.forEach(c -> program.fix(c.count(), Math.rint(solution.value(c.count()))));
        break;
      }
      if (rounds == 0 || deadline.passed() || priceOfRoundingUp(open, solution) <= negligible) {
        current = roundAllUp(open, solution);
      } else {
        current = round(open.subList(0, (open.size() + rounds - 1) / rounds), solution);
        rounds--;
      }
    }
    return current;
  }

  private Optional<Solution> round(List<FixedCharge> batch, Solution solution) {
    DoubleUnaryOperator thrifty = batch.size() == 1 ? Math::floor : Math::rint;
    double ifRoundedUp = solution.objective() - priceOfRoundingUp(batch, solution);
    Optional<Solution> tried = solveWith(batch, solution, thrifty);
    if (tried.isPresent() && tried.get().objective() >= ifRoundedUp - CRUMB) {
      return tried;
    }
    Optional<Solution> up = solveWith(batch, solution, Math::ceil);
    if (tried.isPresent() && (up.isEmpty() || up.get().objective() < tried.get().objective())) {
      fix(batch, solution, thrifty);
      return tried;
    }
    return up.or(() -> solveWith(batch, solution, Math::floor));
  }

  /** Setups take hours, so there may be no room for all of them: then only the nearer go up. */
  private Optional<Solution> roundAllUp(List<FixedCharge> open, Solution solution) {
    fix(charges, solution, count -> Math.ceil(count - CRUMB));
    return program
        .solve(deadline)
        .solution()
        .or(() -> solveWith(open, solution, Math::rint))
        .or(() -> solveWith(open, solution, Math::floor));
  }

  private Optional<Solution> solveWith(
      List<FixedCharge> batch, Solution solution, DoubleUnaryOperator rounding) {
    fix(batch, solution, rounding);
    return program.solve(deadline).solution();
  }

  private void fix(List<FixedCharge> batch, Solution solution, DoubleUnaryOperator rounding) {
    for (FixedCharge charge : batch) {
      double count = rounding.applyAsDouble(solution.value(charge.count()));
      program.fix(charge.count(), Math.max(charge.firmCount(), count));
    }
  }

  private List<FixedCharge> fractional(Solution solution) {
    return charges.stream()
        .filter(charge -> charge.isFractional(solution))
        .sorted(comparingInt(charge -> charge.period().index()))
        .toList();
  }

  private double priceOfRoundingUp(List<FixedCharge> batch, Solution solution) {
    double price = 0;
    for (FixedCharge charge : batch) {
      double count = solution.value(charge.count());
      price -= (Math.ceil(count) - count) * model.linear().objectiveCoefficient(charge.count());
    }
    return price;
  }
}
