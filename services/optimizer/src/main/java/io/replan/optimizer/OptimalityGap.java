package io.replan.optimizer;

import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearExpression;
import io.replan.lp.Solution;
import io.replan.optimizer.model.ObjectiveTerms;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/**
 * The best proven upper bound of a solve, and the test of whether a solution is close enough to it.
 *
 * <p>The bound is on the penalised objective, which includes the cost of violated commitments. A
 * plan reports its objective without that cost, so it needs {@link #objectiveBound} instead.
 */
final class OptimalityGap {
  private final PlanModel model;
  private final ObjectiveTerms terms;
  private final Deadline deadline;
  private double bound;
  private double unavoidableViolationCost;
  private double concession;
  private double relaxationBound = Double.POSITIVE_INFINITY;
  private double relaxationTieBreaks;

  OptimalityGap(PlanModel model, Deadline deadline) {
    this.model = model;
    this.deadline = deadline;
    terms = model.objectiveTerms();
    bound = model.linear().trivialBound();
  }

  /** No solution has a higher penalised objective. */
  double bound() {
    return bound;
  }

  /** Whether the relaxation got far enough to prove a bound. */
  boolean hasProvenBound() {
    return Double.isFinite(relaxationBound);
  }

  void tighten(double provenBound) {
    bound = Math.min(bound, provenBound);
  }

  /** Takes the bound of the relaxation, and concedes what that left unproven. */
  void setRelaxation(Solution relaxed) {
    relaxationBound = terms.penalisedObjective(relaxed) + relaxed.bound() - relaxed.objective();
    relaxationTieBreaks = relaxed.value(terms.tieBreaks());
    tighten(relaxationBound);
    concede(bound - terms.penalisedObjective(relaxed));
    unavoidableViolationCost = terms.violationCost(relaxed);
  }

  /** Sets the part of the gap that later phases should not try to win back. */
  void concede(double amount) {
    concession = Math.max(0, amount);
  }

  /** The amount that the {@code gap} option allows. */
  double requested(Solution solution) {
    return Math.max(PlanTolerances.MONEY, model.gapAmount(solution));
  }

  /** The requested gap plus what has been conceded. */
  double allowed(Solution solution) {
    return concession + requested(solution);
  }

  /** Whether the solution is good enough to stop. It may solve an LP to find out. */
  boolean isClosedBy(Solution solution) {
    return isWithin(allowed(solution), solution, () -> objectiveBound(solution));
  }

  /**
   * Whether the solution is within this amount of the bound. One whose violations are about those
   * of the relaxation also passes if its objective alone is within that amount of its bound.
   */
  boolean isWithin(double amount, Solution solution, DoubleSupplier objectiveBound) {
    return bound - terms.penalisedObjective(solution) <= amount
        || (terms.violationCost(solution)
                <= SolveTuning.MAX_VIOLATION_RATIO * unavoidableViolationCost
            && objectiveBound.getAsDouble() - terms.objective(solution) <= amount);
  }

  /**
   * The bound to publish with a solution. A bound that the solution exceeds by more than rounding
   * error is invalid, and gives way to the relaxation's. Empty if that is invalid too.
   *
   * @param onInvalid receives each invalid bound
   */
  OptionalDouble checkedBound(Solution solution, DoubleConsumer onInvalid) {
    double objective = terms.objective(solution);
    double violationCost = terms.violationCost(solution);
    // The solvers maximise the tie-breaks too, which the objective and the bounds leave out.
    double tolerance =
        PlanTolerances.MONEY
            + Math.abs(relaxationTieBreaks)
            + Math.abs(solution.value(terms.tieBreaks()))
            + SolveTuning.BOUND_TOLERANCE
                * (Math.abs(objective) + violationCost + terms.violationPrice());
    for (double candidate : List.of(objectiveBound(solution), relaxationBound + violationCost)) {
      if (candidate >= objective - tolerance) {
        return OptionalDouble.of(Math.max(candidate, objective));
      }
      onInvalid.accept(candidate);
    }
    return OptionalDouble.empty();
  }

  /**
   * A bound on the objective of all plans whose violations cost no more than this solution's. Where
   * the simple bound is too loose, it solves the relaxation with that cap as a row.
   */
  double objectiveBound(Solution solution) {
    double violationCost = terms.violationCost(solution);
    double loose = Math.min(bound + violationCost, model.linear().trivialBound());
    if (violationCost < PlanTolerances.MONEY
        || loose - terms.objective(solution) <= allowed(solution)
        || deadline.passed()
        || !BranchAndBoundSearch.fitsTimeLimit(model)) {
      return loose;
    }
    try (GlopLpSolver capped = new GlopLpSolver(model.linear())) {
      LinearExpression total = new LinearExpression();
      for (ObjectiveTerms.Violation violation : terms.violations()) {
        total.add(violation.amount(), violation.weight());
        capped.setObjectiveCoefficient(violation.amount(), 0);
      }
      capped.addCut(0, total, violationCost / terms.violationPrice());
      return Math.min(loose, capped.solve(deadline).solution().map(terms::objective).orElse(loose));
    }
  }
}
