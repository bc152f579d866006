package io.replan.lp;

/** The values that a solver found. It holds no native memory. */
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

  /** No solution has a higher objective. */
  public double bound() {
    return bound;
  }

  public double value(Variable variable) {
    return values[variable.index()];
  }

  public double value(LinearExpression sum) {
    double total = sum.constant();
    for (int term = 0; term < sum.size(); term++) {
      total += sum.factor(term) * value(sum.variable(term));
    }
    return total;
  }

  /** What the objective gains when a row's limit rises by one. Linear programs only. */
  public double dual(Constraint constraint) {
    return duals[constraint.index()];
  }

  /** What the objective gains when a column is pushed up by one. Linear programs only. */
  public double reducedCost(Variable variable) {
    return reducedCosts[variable.index()];
  }

  int columns() {
    return values.length;
  }
}
