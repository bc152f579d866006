package io.replan.optimizer.linear;

import java.util.Arrays;

/** The bounds and gains of a model's columns and the ranges of its rows, as a solver has them. */
final class Terms {
  final double[] lower;
  final double[] upper;
  final double[] gain;
  final double[] least;
  final double[] most;

  Terms(LinearModel model) {
    lower = new double[model.columns()];
    upper = new double[model.columns()];
    gain = new double[model.columns()];
    least = new double[model.rows()];
    most = new double[model.rows()];
    Arrays.setAll(lower, column -> model.lower(new Variable(column)));
    Arrays.setAll(upper, column -> model.upper(new Variable(column)));
    Arrays.setAll(gain, column -> model.gain(new Variable(column)));
    Arrays.setAll(least, model::least);
    Arrays.setAll(most, model::most);
  }

  int columns() {
    return gain.length;
  }
}
