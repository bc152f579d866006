package io.replan.optimizer.linear;

import com.google.ortools.linearsolver.MPSolutionResponse;

/** The values that a solver found. It holds no native memory. */
public final class Solution {
  private final MPSolutionResponse response;

  Solution(MPSolutionResponse response) {
    this.response = response;
  }

  public double objective() {
    return response.getObjectiveValue();
  }

  /** No solution has a higher objective. */
  public double bound() {
    return response.hasBestObjectiveBound() ? response.getBestObjectiveBound() : objective();
  }

  public double value(Variable variable) {
    return response.getVariableValue(variable.index());
  }

  public double value(Sum sum) {
    double total = sum.constant();
    for (int term = 0; term < sum.size(); term++) {
      total += sum.factor(term) * value(sum.variable(term));
    }
    return total;
  }

  /** What the objective gains when a row's limit rises by one. Linear programs only. */
  public double dual(Constraint constraint) {
    return response.getDualValue(constraint.index());
  }

  /** What the objective gains when a column is pushed up by one. Linear programs only. */
  public double reducedCost(Variable variable) {
    return response.getReducedCost(variable.index());
  }

  int columns() {
    return response.getVariableValueCount();
  }
}
