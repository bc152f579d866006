package io.replan.lp;

import io.replan.lp.simplex.LpAlgorithm;
import io.replan.lp.simplex.PiecewiseLinearCosts;
import io.replan.lp.simplex.SimplexTolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoublePredicate;

/**
 * Solves with this module's own piecewise-linear simplex method. Unlike GLOP's Java interface, it
 * can start from given values ({@link LinearModel#startAt}).
 *
 * <p>It never returns {@link LpResult.OutOfTime}: past the deadline it stops optimising, and
 * returns the first feasible point that it reaches.
 */
public final class SimplexLpSolver extends AbstractLpSolver {
  /** A cost function with no minimum is detected before feasibility is known. */
  static final LpResult UNBOUNDED =
      new LpResult.Failed("the objective is unbounded, if the program is feasible");

  private final ColumnAggregation aggregation;
  private final SegmentOrder segments;
  private final PiecewiseLinearCosts costs;

  /** The aggregated variables whose cost functions must be rebuilt before the next solve. */
  private final BitSet stale = new BitSet();

  private LpAlgorithm algorithm;

  public SimplexLpSolver(LinearModel model) {
    super(model);
    aggregation = new ColumnAggregation(model);
    segments = new SegmentOrder(model, current, aggregation.parts);
    int[] pieces = new int[aggregation.parts.lines()];
    Arrays.setAll(pieces, aggregation.parts::length);
    costs = new PiecewiseLinearCosts(pieces);
    stale.set(0, pieces.length);
    updateCosts();
    double[] start = new double[pieces.length];
    for (int column = 0; column < current.columns(); column++) {
      if (model.sourceOf(column) < 0) {
        start[aggregation.variableOf[column]] += aggregation.factorOf[column] * model.start(column);
      }
    }
    algorithm = LpAlgorithm.of(aggregation.columns, aggregation.rows, costs, start);
  }

  @Override
  public LpResult solve(Deadline deadline) {
    return updateCosts() ? resultOf(algorithm.solve(deadline::secondsLeft)) : UNBOUNDED;
  }

  @Override
  public LpResult solveWithBound(Deadline deadline, double relativeGap) {
    if (!updateCosts()) {
      return UNBOUNDED;
    }
    DoublePredicate closeEnough = gap -> gap <= relativeGap * Math.abs(solution().objective());
    LpAlgorithm.Outcome outcome = algorithm.solveWithBound(deadline::secondsLeft, closeEnough);
    if (outcome == LpAlgorithm.Outcome.FEASIBLE
        && Double.isInfinite(algorithm.optimalityGap())
        && !deadline.passed()) {
      // The simplex method reached its work limit; decomposition may be faster.
      decompose();
      outcome = algorithm.solveWithBound(deadline::secondsLeft, closeEnough);
    }
    return resultOf(outcome);
  }

  @Override
  public void decompose() {
    algorithm = algorithm.decomposed();
  }

  @Override
  public void close() {
    // It holds no native memory.
  }

  @Override
  void boundsChanged(int column, double lower, double upper) {
    stale.set(aggregation.variableOf[column]);
  }

  @Override
  void objectiveChanged(int column, double coefficient) {
    stale.set(aggregation.variableOf[column]);
  }

  private LpResult resultOf(LpAlgorithm.Outcome outcome) {
    return switch (outcome) {
      case OPTIMAL, FEASIBLE -> new LpResult.Solved(solution());
      case INFEASIBLE -> new LpResult.Infeasible(violationIsMarginal());
      case INCONCLUSIVE -> new LpResult.Inconclusive(violationIsMarginal());
      case FAILED ->
          new LpResult.Failed("the objective is unbounded, or the simplex method stalled");
    };
  }

  private boolean violationIsMarginal() {
    return algorithm.maxViolation() < SimplexTolerances.MARGINAL_VIOLATION;
  }

  /** Rebuilds the stale cost functions. False if one of them has no minimum. */
  private boolean updateCosts() {
    for (int variable = stale.nextSetBit(0);
        variable >= 0;
        variable = stale.nextSetBit(variable + 1)) {
      stale.set(variable, !segments.buildCost(variable, costs));
    }
    return stale.isEmpty();
  }

  private Solution solution() {
    double[] values = new double[current.columns()];
    for (int variable = 0; variable < aggregation.parts.lines(); variable++) {
      segments.disaggregate(variable, algorithm.value(variable), values);
    }
    double objective = model.offset();
    double[] reducedCosts = new double[values.length];
    for (int column = 0; column < values.length; column++) {
      objective += current.objective[column] * values[column];
      reducedCosts[column] = current.objective[column] + priceOf(column);
    }
    double[] duals = new double[current.rowLower.length];
    Arrays.setAll(duals, row -> priceOf(values.length + row));
    return new Solution(
        values, duals, reducedCosts, objective, objective + algorithm.optimalityGap());
  }

  private double priceOf(int part) {
    int variable = aggregation.variableOf[part];
    return variable < 0 ? 0 : aggregation.factorOf[part] * algorithm.price(variable);
  }
}
