package io.replan.lp;

/** The primal and dual values that a solver found. It stays valid after the solver is closed. */
public final class Solution {
  private final double[] values;
  private final double[] duals;
  private final double[] reducedCosts;
  private final double objective;
  private final double bound;

  Solution(double[] values, double[] duals, double[] reducedCosts, double objective, double bound) {
    this.values = values;
    this.duals = duals;
    this.reducedCosts = reducedCosts;
    this.objective = objective;
    this.bound = bound;
  }

  public double objective() {
    return objective;
  }

  /** A proven upper bound on the objective, which is infinite if none is known. */
  public double bound() {
    return bound;
  }

  public double value(Variable variable) {
    return values[variable.index()];
  }

  public double value(LinearExpression expression) {
    double total = expression.constant();
    for (int term = 0; term < expression.size(); term++) {
      total += expression.factor(term) * value(expression.variable(term));
    }
    return total;
  }

  /** The shadow price: the objective's change per unit rise of a row's bound. Not for a MIP. */
  public double dual(Constraint constraint) {
    return duals[constraint.index()];
  }

  /** The objective's change per unit rise of a column. Not for a MIP. */
  public double reducedCost(Variable variable) {
    return reducedCosts[variable.index()];
  }

  int columns() {
    return values.length;
  }
}
