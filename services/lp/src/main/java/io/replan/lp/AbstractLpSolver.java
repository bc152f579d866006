package io.replan.lp;

/** Tracks a solver's bounds and objective, and tells the subclass of each actual change. */
abstract class AbstractLpSolver implements LpSolver {
  final LinearModel model;
  final BoundsAndCosts current;

  AbstractLpSolver(LinearModel model) {
    this.model = model;
    current = new BoundsAndCosts(model);
  }

  abstract void boundsChanged(int column, double lower, double upper);

  abstract void objectiveChanged(int column, double coefficient);

  @Override
  public void setBounds(Variable variable, double lower, double upper) {
    int column = variable.index();
    if (current.lower[column] != lower || current.upper[column] != upper) {
      current.lower[column] = lower;
      current.upper[column] = upper;
      boundsChanged(column, lower, upper);
    }
  }

  @Override
  public void setObjectiveCoefficient(Variable variable, double coefficient) {
    int column = variable.index();
    if (current.objective[column] != coefficient) {
      current.objective[column] = coefficient;
      objectiveChanged(column, coefficient);
    }
  }

  @Override
  public void restore(Variable variable) {
    setBounds(variable, model.lower(variable), model.upper(variable));
    setObjectiveCoefficient(variable, model.objectiveCoefficient(variable));
  }

  @Override
  public void restore() {
    for (int column = 0; column < current.columns(); column++) {
      restore(new Variable(column));
    }
  }
}
