package io.replan.optimizer.model;

import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The terms of the objective, kept apart so that each can be reported on its own: profit +
 * adjustments + tie-breaks − the cost of violated soft constraints.
 */
public final class ObjectiveTerms {
  /** The slack column of a soft constraint, and its weight relative to other soft constraints. */
  public record Violation(Variable amount, double weight) {}

  private final LinearExpression profit = new LinearExpression();
  private final LinearExpression adjustments = new LinearExpression();
  private final LinearExpression tieBreaks = new LinearExpression();
  private final List<Violation> violations = new ArrayList<>();
  private double violationPrice;

  /** Revenue less costs, as the profit statement has them. */
  public LinearExpression profit() {
    return profit;
  }

  /** The terms that are not profit: terminal value and other credits, less penalties. */
  public LinearExpression adjustments() {
    return adjustments;
  }

  /** Tiny terms that choose among otherwise equal plans. They are not reported. */
  public LinearExpression tieBreaks() {
    return tieBreaks;
  }

  public List<Violation> violations() {
    return Collections.unmodifiableList(violations);
  }

  /** The penalty per unit of violation. It exceeds what any unit can earn or cost. */
  public double violationPrice() {
    return violationPrice;
  }

  /** The objective that a plan reports. */
  public double objective(Solution solution) {
    return solution.value(profit) + solution.value(adjustments);
  }

  /** The total penalty for the soft constraints that a solution violates. */
  public double violationCost(Solution solution) {
    double units = 0;
    for (Violation violation : violations) {
      units += violation.weight() * Math.max(0, solution.value(violation.amount()));
    }
    return violationPrice * units;
  }

  /** The objective less the violation penalties. Plans are ranked by it. */
  public double penalisedObjective(Solution solution) {
    return objective(solution) - violationCost(solution);
  }

  void add(Violation violation) {
    violations.add(violation);
  }

  /** Writes the objective to the model, given the highest cost of any minimum order. */
  void writeObjective(LinearModel linear, double maxLotCost, int periods) {
    linear.maximise(profit);
    linear.maximise(adjustments);
    linear.maximise(tieBreaks);
    double maxCoefficient = maxLotCost;
    for (int column = 0; column < linear.columns(); column++) {
      maxCoefficient =
          Math.max(maxCoefficient, Math.abs(linear.objectiveCoefficient(new Variable(column))));
    }
    violationPrice = (10 + 2.0 * periods) * maxCoefficient;
    violations.forEach(
        violation ->
            linear.minimise(violation.amount().times(violationPrice * violation.weight())));
  }
}
