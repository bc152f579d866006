package io.replan.optimizer.linear;

import io.replan.optimizer.simplex.LpAlgorithm;
import io.replan.optimizer.simplex.PiecewiseLinearCosts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * The linear relaxation of a model as it stood when this was made, for solving again and again as
 * bounds and gains change. The first solve begins at the model's starting values, and each other
 * where the last ended. Should the simplex method fail, GLOP answers instead. For one thread.
 */
public final class SimplexLpSolver {
  private final LinearModel model;
  private final BoundsAndCosts terms;
  private final ColumnAggregation aggregation;
  private final SegmentOrder segments;
  private final PiecewiseLinearCosts costs;
  private LpAlgorithm simplex;
  private final BitSet stale = new BitSet();

  public SimplexLpSolver(LinearModel model) {
    this.model = model;
    terms = new BoundsAndCosts(model);
    aggregation = new ColumnAggregation(model);
    segments = new SegmentOrder(model, terms, aggregation.parts);
    int[] pieces = new int[aggregation.parts.lines()];
    Arrays.setAll(pieces, aggregation.parts::length);
    costs = new PiecewiseLinearCosts(pieces);
    stale.set(0, pieces.length);
    updateCosts();
    double[] start = new double[pieces.length];
    for (int column = 0; column < terms.columns(); column++) {
      if (model.sourceOf(column) < 0) {
        start[aggregation.variableOf[column]] += aggregation.factorOf[column] * model.start(column);
      }
    }
    simplex = LpAlgorithm.of(aggregation.columns, aggregation.rows, costs, start);
  }

  /**
   * The optimum, or empty if no solution exists. Past the deadline, the first solution that is
   * found; of a model that is solved in blocks, one that keeps their shares of what they share.
   */
  public Optional<Solution> solve(Deadline deadline) {
    return answer(
        updateCosts() ? simplex.solve(deadline::secondsLeft) : LpAlgorithm.Outcome.FAILED,
        deadline);
  }

  /**
   * A solution with a {@link Solution#bound}, which is infinite if the time was too short for one.
   *
   * @param gap the share of the objective that may stay unproven where a model is solved in blocks
   */
  public Optional<Solution> solveWithBound(Deadline deadline, double gap) {
    DoublePredicate closeEnough = unproven -> unproven <= gap * Math.abs(solution().objective());
    LpAlgorithm.Outcome outcome =
        updateCosts()
            ? simplex.solveWithBound(deadline::secondsLeft, closeEnough)
            : LpAlgorithm.Outcome.FAILED;
    if (outcome == LpAlgorithm.Outcome.FEASIBLE
        && Double.isInfinite(simplex.optimalityGap())
        && !deadline.passed()) {
      decompose();
      outcome = simplex.solveWithBound(deadline::secondsLeft, closeEnough);
    }
    return answer(outcome, deadline);
  }

  /** Solves in blocks from now on, if the model has any: far sooner where shared rows bind. */
  public void decompose() {
    simplex = simplex.decomposed();
  }

  /** Whether the last solve failed by no more than rounding errors could explain. */
  public boolean nearlyFeasible() {
    return simplex.maxViolation() < 1e-3;
  }

  public void setBounds(Variable variable, double least, double most) {
    int column = variable.index();
    if (terms.lower[column] != least || terms.upper[column] != most) {
      terms.lower[column] = least;
      terms.upper[column] = most;
      stale.set(aggregation.variableOf[column]);
    }
  }

  public void fix(Variable variable, double value) {
    setBounds(variable, value, value);
  }

  /** Sets a column's coefficient in the objective. */
  public void setObjectiveCoefficient(Variable variable, double perUnit) {
    int column = variable.index();
    if (terms.objective[column] != perUnit) {
      terms.objective[column] = perUnit;
      stale.set(aggregation.variableOf[column]);
    }
  }

  /** Gives a column the bounds and gain that it has in the model. */
  public void restore(Variable variable) {
    setBounds(variable, model.lower(variable), model.upper(variable));
    setObjectiveCoefficient(variable, model.objectiveCoefficient(variable));
  }

  /** Restores every column. */
  public void restore() {
    for (int column = 0; column < terms.columns(); column++) {
      restore(new Variable(column));
    }
  }

  private Optional<Solution> answer(LpAlgorithm.Outcome outcome, Deadline deadline) {
    return switch (outcome) {
      case OPTIMAL, FEASIBLE -> Optional.of(solution());
      case INFEASIBLE -> Optional.empty();
      case FAILED -> askGlop(deadline);
    };
  }

  private boolean updateCosts() {
    for (int variable = stale.nextSetBit(0);
        variable >= 0;
        variable = stale.nextSetBit(variable + 1)) {
      stale.set(variable, !segments.buildCost(variable, costs));
    }
    return stale.isEmpty();
  }

  private Solution solution() {
    double[] values = new double[terms.columns()];
    for (int variable = 0; variable < aggregation.parts.lines(); variable++) {
      segments.disaggregate(variable, simplex.value(variable), values);
    }
    double objective = model.offset();
    double[] reducedCosts = new double[values.length];
    for (int column = 0; column < values.length; column++) {
      objective += terms.objective[column] * values[column];
      reducedCosts[column] = terms.objective[column] + priceOf(column);
    }
    double[] duals = new double[terms.rowLower.length];
    Arrays.setAll(duals, row -> priceOf(values.length + row));
    return new Solution(
        values, duals, reducedCosts, objective, objective + simplex.optimalityGap());
  }

  private double priceOf(int part) {
    int variable = aggregation.variableOf[part];
    return variable < 0 ? 0 : aggregation.factorOf[part] * simplex.price(variable);
  }

  private Optional<Solution> askGlop(Deadline deadline) {
    try (GlopLpSolver glop = new GlopLpSolver(model)) {
      for (int column = 0; column < terms.columns(); column++) {
        glop.setBounds(new Variable(column), terms.lower[column], terms.upper[column]);
        glop.gain(new Variable(column), terms.objective[column]);
      }
      return glop.solve(deadline);
    }
  }
}
