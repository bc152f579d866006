package io.replan.lp.simplex;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;

/**
 * The primal simplex method for piecewise-linear costs. One step may carry many variables across
 * their breakpoints. Bound violations are first penalised in the objective; a pure phase one runs
 * only if that leaves some, or if time is up.
 */
final class PrimalSimplex implements LpAlgorithm {

  private static final double PERTURBATION = 1e-5;

  /** After this many degenerate steps in a row, the right-hand side is perturbed. */
  private static final int MAX_DEGENERATE_STEPS = 50;

  /** The penalty per unit of bound violation, as a multiple of the steepest cost. */
  private static final double INFEASIBILITY_PENALTY = 2;

  /** The price updates after which decomposition is tried; a few seconds of work. */
  private static final long WORK_LIMIT = 100_000_000;

  private static final int MAX_STEPS_PER_VARIABLE = 30;
  private static final int STEPS_PER_CLOCK_CHECK = 64;

  private final SparseMatrix columns;
  private final PiecewiseLinearCosts costs;
  private final SimplexIterate point;
  private final FactoredBasis basis;
  private final SteepestEdgePricing pricing;
  private final LongStepLineSearch search;
  private final SparseVector rates;
  private final SplittableRandom random = new SplittableRandom(0);

  /** A small right-hand side that removes degeneracy while the method stalls. */
  private final double[] perturbation;

  private boolean optimal;
  private boolean perturbed;
  private boolean unstable;
  private int degenerateSteps;
  private long steps;

  /** Starts from these values, which need not be feasible. It takes ownership of the array. */
  PrimalSimplex(SparseMatrix columns, int rowCount, PiecewiseLinearCosts costs, double[] start) {
    this.columns = columns;
    this.costs = costs;
    SparseMatrix rows = new SparseMatrix().transpose(columns, rowCount);
    point = new SimplexIterate(costs, start);
    basis = new FactoredBasis(columns, rowCount);
    basis.refactorize(CrashBasis.of(rows, costs, columns.lines()));
    pricing = new SteepestEdgePricing(columns, rows, costs, point, basis);
    search = new LongStepLineSearch(costs, point, rowCount);
    rates = new SparseVector(rowCount);
    perturbation = new double[rowCount];
  }

  @Override
  public LpAlgorithm decomposed() {
    return BlockAngularPartition.of(columns, perturbation.length, costs)
        .<LpAlgorithm>map(
            partition -> new LagrangianDecomposition(partition, costs, point.value, this::price))
        .orElse(this);
  }

  @Override
  public double value(int variable) {
    return point.value[variable];
  }

  @Override
  public double price(int variable) {
    return pricing.price(variable);
  }

  @Override
  public double optimalityGap() {
    return optimal ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double maxViolation() {
    double violation = 0;
    for (int variable = 0; variable < columns.lines(); variable++) {
      violation = Math.max(violation, costs.violation(variable, point.value[variable]));
    }
    return violation;
  }

  /** Stops once, at a feasible point, on reaching the work limit, so the caller can decompose. */
  @Override
  public Outcome solveWithBound(DoubleSupplier secondsLeft, DoublePredicate closeEnough) {
    long limit = pricing.work() < WORK_LIMIT ? WORK_LIMIT : Long.MAX_VALUE;
    return solve(() -> pricing.work() < limit ? secondsLeft.getAsDouble() : 0);
  }

  @Override
  public Outcome solve(DoubleSupplier secondsLeft) {
    long lastStep = steps + 1000 + (long) MAX_STEPS_PER_VARIABLE * columns.lines();
    double penalty = INFEASIBILITY_PENALTY * Math.max(1, costs.maxSlope());
    point.tolerance = SimplexTolerances.FEASIBILITY;
    optimal = false;
    // Phase one minimises the bound violations and ignores the costs.
    boolean phaseOne = false;
    while (steps < lastStep) {
      boolean late = secondsLeft.getAsDouble() <= 0;
      phaseOne |= late;
      costs.setWeights(phaseOne ? 0 : 1, phaseOne ? 1 : penalty);
      boolean feasible = refresh();
      if (feasible && phaseOne) {
        phaseOne = false;
        if (late && !removePerturbation()) {
          return Outcome.FEASIBLE;
        }
        continue;
      }
      long before = steps;
      if (!descend(() -> !late && secondsLeft.getAsDouble() <= 0)) {
        if (feasible || phaseOne) {
          break;
        }
        // A ray from an infeasible point proves nothing: the penalty may just be too low.
        phaseOne = true;
        continue;
      }
      if (steps > before || removePerturbation()) {
        continue;
      }
      if (feasible) {
        optimal = true;
        pricing.switchToDevex();
        return Outcome.OPTIMAL;
      }
      if (phaseOne
          && (point.tolerance == SimplexTolerances.RELAXED_FEASIBILITY
              || maxViolation() > SimplexTolerances.MAX_RETRIED_VIOLATION)) {
        return Outcome.INFEASIBLE;
      }
      point.tolerance = phaseOne ? SimplexTolerances.RELAXED_FEASIBILITY : point.tolerance;
      phaseOne = true;
    }
    removePerturbation();
    unstable = true;
    return Outcome.FAILED;
  }

  /** Recomputes the basic values and all prices, and returns whether the point is feasible. */
  private boolean refresh() {
    if (unstable || basis.needsRefactorization()) {
      basis.refactorize(basis.variables());
      unstable = false;
    }
    double[] residual = perturbation.clone();
    for (int variable = 0; variable < columns.lines(); variable++) {
      if (!basis.contains(variable)) {
        point.snapNonbasic(variable);
      }
      pricing.readSlopes(variable);
      addColumn(variable, -point.value[variable], residual);
    }
    basis.ftran(residual, rates);
    for (int k = 0; k < rates.size; k++) {
      point.value[rates.index[k]] += rates.value[k];
    }
    boolean feasible = true;
    for (int variable = 0; variable < columns.lines(); variable++) {
      feasible &= !basis.contains(variable) || point.locateBasic(variable);
    }
    pricing.recompute();
    return feasible;
  }

  /** Steps until no variable can enter or the basis needs refactorizing. False if unbounded. */
  private boolean descend(BooleanSupplier stop) {
    while (!unstable && !basis.needsRefactorization()) {
      int entering = pricing.best();
      if (entering < 0) {
        break;
      }
      if (degenerateSteps > MAX_DEGENERATE_STEPS) {
        perturb();
      }
      long before = steps;
      if (!move(entering)) {
        return false;
      }
      if (steps > before && steps % STEPS_PER_CLOCK_CHECK == 0 && stop.getAsBoolean()) {
        break;
      }
    }
    return true;
  }

  private boolean move(int entering) {
    boolean rising = pricing.rises(entering);
    double direction = rising ? 1 : -1;
    point.segment[entering] = point.segmentAhead(entering, rising);
    basis.ftranColumn(entering, rates);
    double saving = -direction * point.marginalCost(entering);
    double magnitude = Math.abs(saving);
    for (int k = 0; k < rates.size; k++) {
      rates.value[k] *= -direction;
      double cost = rates.value[k] * point.marginalCost(rates.index[k]);
      saving -= cost;
      magnitude += Math.abs(cost);
    }
    if (saving
        <= SimplexTolerances.OPTIMALITY / 2 + SimplexTolerances.RELATIVE_OPTIMALITY * magnitude) {
      pricing.clearReducedCost(entering);
      return true;
    }
    if (!search.findStep(rates, entering, direction, saving)) {
      return false;
    }
    steps++;
    degenerateSteps = search.step < SimplexTolerances.FEASIBILITY ? degenerateSteps + 1 : 0;
    point.value[entering] += direction * search.step;
    for (int k = 0; k < rates.size; k++) {
      point.value[rates.index[k]] += rates.value[k] * search.step;
    }
    int leaving = search.blocker;
    point.value[leaving] = search.blockedAt;
    if (search.passed.size > 0) {
      pricing.applyCostChanges(search.passed);
    }
    if (leaving != entering) {
      double pivot = -direction * search.blockerRate;
      double check = pricing.finishWithPivot(entering, direction, rates, leaving, pivot);
      basis.update(entering, leaving, pivot);
      unstable = Math.abs(check - pivot) > SimplexTolerances.PIVOT_AGREEMENT * Math.abs(pivot);
      pricing.moved(leaving);
    } else {
      pricing.finishWithoutPivot();
    }
    pricing.moved(entering);
    return true;
  }

  /** Moves each degenerate basic variable slightly off its breakpoint, and the rows with it. */
  private void perturb() {
    for (int variable : basis.variables()) {
      double below = point.value[variable] - costs.breakpoint[point.segment[variable]];
      double above = costs.breakpoint[point.segment[variable] + 1] - point.value[variable];
      if (Math.min(below, above) < PERTURBATION) {
        double size = Math.min(PERTURBATION, (below + above) / 4) * random.nextDouble(1, 2);
        double shift = below < above ? size : -size;
        point.value[variable] += shift;
        addColumn(variable, shift, perturbation);
      }
    }
    perturbed = true;
    degenerateSteps = 0;
  }

  private boolean removePerturbation() {
    boolean had = perturbed;
    Arrays.fill(perturbation, 0);
    perturbed = false;
    return had;
  }

  private void addColumn(int variable, double times, double[] byRow) {
    if (times != 0) {
      for (int entry = columns.start[variable]; entry < columns.end[variable]; entry++) {
        byRow[columns.index[entry]] += times * columns.value[entry];
      }
    }
  }
}
