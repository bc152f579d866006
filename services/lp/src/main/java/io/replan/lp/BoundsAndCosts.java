package io.replan.lp;

import java.util.Arrays;

/** A solver's own copy of a model's column bounds, objective coefficients and row bounds. */
final class BoundsAndCosts {
  final double[] lower;
  final double[] upper;
  final double[] objective;
  final double[] rowLower;
  final double[] rowUpper;

  BoundsAndCosts(LinearModel model) {
    lower = new double[model.columns()];
    upper = new double[model.columns()];
    objective = new double[model.columns()];
    rowLower = new double[model.rows()];
    rowUpper = new double[model.rows()];
    Arrays.setAll(lower, column -> model.lower(new Variable(column)));
    Arrays.setAll(upper, column -> model.upper(new Variable(column)));
    Arrays.setAll(objective, column -> model.objectiveCoefficient(new Variable(column)));
    Arrays.setAll(rowLower, model::rowLower);
    Arrays.setAll(rowUpper, model::rowUpper);
  }

  int columns() {
    return objective.length;
  }
}
