package io.replan.optimizer.model;

import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The parts of what is maximised, kept apart so that each can be reported on its own. */
public final class ObjectiveTerms {
  /** A column that says by how much a commitment is missed, and how much a unit of that weighs. */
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

  /** What is in the objective and not in profit: credits, less band penalties and change costs. */
  public LinearExpression adjustments() {
    return adjustments;
  }

  /** Amounts too small to matter, which choose among equal plans. They are not reported. */
  public LinearExpression tieBreaks() {
    return tieBreaks;
  }

  public List<Violation> violations() {
    return Collections.unmodifiableList(violations);
  }

  /** The price of missing a commitment by one unit: more than any unit can earn or cost. */
  public double violationPrice() {
    return violationPrice;
  }

  /** The objective that a plan reports. */
  public double objective(Solution solution) {
    return solution.value(profit) + solution.value(adjustments);
  }

  /** The price of the commitments that are missed. */
  public double violationCost(Solution solution) {
    double units = 0;
    for (Violation miss : violations) {
      units += miss.weight() * Math.max(0, solution.value(miss.amount()));
    }
    return violationPrice * units;
  }

  /** What plans are ranked by. */
  public double penalisedObjective(Solution solution) {
    return objective(solution) - violationCost(solution);
  }

  void add(Violation miss) {
    violations.add(miss);
  }

  /** Writes the objective, given the cost of the dearest smallest order. */
  void writeObjective(LinearModel linear, double dearestLot, int periods) {
    linear.maximise(profit);
    linear.maximise(adjustments);
    linear.maximise(tieBreaks);
    double dearest = dearestLot;
    for (int column = 0; column < linear.columns(); column++) {
      dearest = Math.max(dearest, Math.abs(linear.objectiveCoefficient(new Variable(column))));
    }
    violationPrice = (10 + 2.0 * periods) * dearest;
    violations.forEach(
        miss -> linear.minimise(miss.amount().times(violationPrice * miss.weight())));
  }
}
