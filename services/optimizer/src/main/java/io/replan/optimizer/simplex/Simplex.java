package io.replan.optimizer.simplex;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;

/**
 * The primal simplex method on piecewise-linear costs. One step may carry many variables across
 * their breakpoints, and bounds that are broken at the start are mended on the way.
 */
final class Simplex implements Method {
  private static final double TOLERANCE = 1e-8;

  /** What is allowed where no point keeps the bounds more closely. */
  static final double WIDE_TOLERANCE = 5e-7;

  private static final double NUDGE = 1e-5;

  /** This many steps in a row that go nowhere call for a nudge. */
  private static final int STALL = 50;

  /** The fine for a unit out of bounds, as a multiple of the steepest cost. */
  private static final double FINE = 2;

  /** In changes of a price; a few seconds' worth. */
  private static final long PATIENCE = 100_000_000;

  private static final int MOST_STEPS_PER_VARIABLE = 30;
  private static final int STEPS_BETWEEN_LOOKS = 64;

  private final SparseLines columns;
  private final Curves curves;
  private final Point point;
  private final Basis basis;
  private final Pricing pricing;
  private final LineSearch search;
  private final Entries rates;
  private final SplittableRandom random = new SplittableRandom(0);

  /** A small right-hand side that breaks ties while the method stalls. */
  private final double[] nudges;

  private boolean optimal;
  private boolean nudged;
  private boolean doubtful;
  private int stalled;
  private long steps;

  /** Starts near these values, which need not be feasible, and keeps the array. */
  Simplex(SparseLines columns, int rowCount, Curves curves, double[] start) {
    this.columns = columns;
    this.curves = curves;
    SparseLines rows = new SparseLines().transpose(columns, rowCount);
    point = new Point(curves, start);
    basis = new Basis(columns, rowCount);
    basis.become(FirstBasis.of(rows, curves, columns.lines()));
    pricing = new Pricing(columns, rows, curves, point, basis);
    search = new LineSearch(curves, point, rowCount);
    rates = new Entries(rowCount);
    nudges = new double[rowCount];
  }

  @Override
  public Method inBlocks() {
    return Partition.of(columns, nudges.length, curves)
        .<Method>map(partition -> new Decomposition(partition, curves, point.value, this::price))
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
  public double unproven() {
    return optimal ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double breach() {
    double breach = 0;
    for (int variable = 0; variable < columns.lines(); variable++) {
      breach = Math.max(breach, curves.beyond(variable, point.value[variable]));
    }
    return breach;
  }

  /** Gives up, at a feasible point, if it has bogged down: blocks may then do better. */
  @Override
  public Outcome prove(DoubleSupplier secondsLeft, DoublePredicate closeEnough) {
    long limit = pricing.work() < PATIENCE ? PATIENCE : Long.MAX_VALUE;
    return solve(() -> pricing.work() < limit ? secondsLeft.getAsDouble() : 0);
  }

  @Override
  public Outcome solve(DoubleSupplier secondsLeft) {
    long lastStep = steps + 1000 + (long) MOST_STEPS_PER_VARIABLE * columns.lines();
    double fine = FINE * Math.max(1, curves.steepest());
    point.tolerance = TOLERANCE;
    optimal = false;
    // While it is repairing, only the bounds count.
    boolean repairing = false;
    while (steps < lastStep) {
      boolean late = secondsLeft.getAsDouble() <= 0;
      repairing |= late;
      curves.charge(repairing ? 0 : 1, repairing ? 1 : fine);
      boolean feasible = refresh();
      if (feasible && repairing) {
        repairing = false;
        if (late && !dropNudges()) {
          return Outcome.FEASIBLE;
        }
        continue;
      }
      long before = steps;
      if (!descend(() -> !late && secondsLeft.getAsDouble() <= 0)) {
        break;
      }
      if (steps > before || dropNudges()) {
        continue;
      }
      if (feasible) {
        optimal = true;
        pricing.estimateLengths();
        return Outcome.OPTIMAL;
      }
      if (repairing && (point.tolerance == WIDE_TOLERANCE || breach() > NUDGE)) {
        return Outcome.INFEASIBLE;
      }
      point.tolerance = repairing ? WIDE_TOLERANCE : point.tolerance;
      repairing = true;
    }
    dropNudges();
    doubtful = true;
    return Outcome.FAILED;
  }

  /** Works out values and prices anew, and says whether every bound is kept. */
  private boolean refresh() {
    if (doubtful || basis.worn()) {
      basis.become(basis.variables());
      doubtful = false;
    }
    double[] lacking = nudges.clone();
    for (int variable = 0; variable < columns.lines(); variable++) {
      if (!basis.contains(variable)) {
        point.rest(variable);
      }
      pricing.review(variable);
      addColumn(variable, -point.value[variable], lacking);
    }
    basis.solve(lacking, rates);
    for (int k = 0; k < rates.size; k++) {
      point.value[rates.index[k]] += rates.value[k];
    }
    boolean feasible = true;
    for (int variable = 0; variable < columns.lines(); variable++) {
      feasible &= !basis.contains(variable) || point.place(variable);
    }
    pricing.recompute();
    return feasible;
  }

  /** Steps until nothing saves or the factors are worn. False if the cost falls without end. */
  private boolean descend(BooleanSupplier stop) {
    while (!doubtful && !basis.worn()) {
      int entering = pricing.best();
      if (entering < 0) {
        break;
      }
      if (stalled > STALL) {
        nudge();
      }
      long before = steps;
      if (!move(entering)) {
        return false;
      }
      if (steps > before && steps % STEPS_BETWEEN_LOOKS == 0 && stop.getAsBoolean()) {
        break;
      }
    }
    return true;
  }

  private boolean move(int entering) {
    boolean rising = pricing.rises(entering);
    double direction = rising ? 1 : -1;
    point.segment[entering] = point.ahead(entering, rising);
    basis.column(entering, rates);
    double saving = -direction * point.cost(entering);
    double turnover = Math.abs(saving);
    for (int k = 0; k < rates.size; k++) {
      rates.value[k] *= -direction;
      double cost = rates.value[k] * point.cost(rates.index[k]);
      saving -= cost;
      turnover += Math.abs(cost);
    }
    if (saving <= Pricing.LEAST_SAVING / 2 + 1e-13 * turnover) {
      pricing.dismiss(entering);
      return true;
    }
    if (!search.follow(rates, entering, direction, saving)) {
      return false;
    }
    steps++;
    stalled = search.step < TOLERANCE ? stalled + 1 : 0;
    point.value[entering] += direction * search.step;
    for (int k = 0; k < rates.size; k++) {
      point.value[rates.index[k]] += rates.value[k] * search.step;
    }
    int leaving = search.blocker;
    point.value[leaving] = search.blockedAt;
    if (search.passed.size > 0) {
      pricing.shift(search.passed);
    }
    if (leaving != entering) {
      double pivot = -direction * search.blockerRate;
      double check = pricing.exchange(entering, direction, rates, leaving, pivot);
      basis.exchange(entering, leaving, pivot);
      doubtful = Math.abs(check - pivot) > 1e-8 * Math.abs(pivot);
      pricing.moved(leaving);
    } else {
      pricing.settle();
    }
    pricing.moved(entering);
    return true;
  }

  /** Moves each basic variable a little way off its breakpoint, and the rows with it. */
  private void nudge() {
    for (int variable : basis.variables()) {
      double below = point.value[variable] - curves.point[point.segment[variable]];
      double above = curves.point[point.segment[variable] + 1] - point.value[variable];
      if (Math.min(below, above) < NUDGE) {
        double size = Math.min(NUDGE, (below + above) / 4) * random.nextDouble(1, 2);
        double nudge = below < above ? size : -size;
        point.value[variable] += nudge;
        addColumn(variable, nudge, nudges);
      }
    }
    nudged = true;
    stalled = 0;
  }

  private boolean dropNudges() {
    boolean had = nudged;
    Arrays.fill(nudges, 0);
    nudged = false;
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
