package io.replan.lp.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Solves a block-angular program approximately, one block at a time, so that the work grows about
 * linearly with its size.
 *
 * <p>Two passes alternate. The <em>priced</em> pass relaxes the coupling rows with Lagrange
 * multipliers, which gives a bound and each block's demand for those rows. The <em>allocated</em>
 * pass divides the rows among the blocks in proportion to that demand, and hands what a block
 * leaves or overuses to the next. This gives a feasible point, and the blocks' mean duals update
 * the multipliers.
 */
final class LagrangianDecomposition implements LpAlgorithm {
  private static final int MAX_ROUNDS = 4;
  private static final int MAX_REPAIRS = 3;

  /** A block may take this many times an equal share of the remaining time. */
  private static final double MAX_TIME_SHARES = 4;

  /** Before averaging, the blocks' duals are clipped to this multiple of their 80th percentile. */
  private static final double MAX_DUAL_RATIO = 3;

  private final PiecewiseLinearCosts costs;
  private final int[] couplingRows;
  private final List<LpSubproblem> blocks = new ArrayList<>();
  private final int[] blockOf;
  private final int[] localIndex;
  private final double[] prices;

  /** By block and coupling row: the block's allocation, or its actual use once it is solved. */
  private final double[][] allocations;

  private int boundedSolves;
  private double bound = Double.NEGATIVE_INFINITY;

  LagrangianDecomposition(
      BlockAngularPartition partition,
      PiecewiseLinearCosts costs,
      double[] start,
      IntToDoubleFunction priceOfRow) {
    this.costs = costs;
    couplingRows = partition.couplingRows().stream().mapToInt(Integer::intValue).toArray();
    localIndex = new int[start.length];
    blockOf = new int[start.length];
    Arrays.fill(blockOf, -1);
    SparseMatrix members = partition.members();
    for (int block = 0; block < members.lines(); block++) {
      blocks.add(new LpSubproblem(partition, block, costs, start, localIndex));
      for (int entry = members.start[block]; entry < members.end[block]; entry++) {
        blockOf[members.index[entry]] = block;
      }
    }
    prices = new double[couplingRows.length];
    Arrays.setAll(prices, row -> priceOfRow.applyAsDouble(couplingRows[row]));
    allocations = new double[blocks.size()][couplingRows.length];
  }

  @Override
  public LpAlgorithm decomposed() {
    return this;
  }

  @Override
  public Outcome solve(DoubleSupplier secondsLeft) {
    bound = Double.NEGATIVE_INFINITY;
    blocks.forEach(LpSubproblem::copyCosts);
    return solveWithAllocations(secondsLeft);
  }

  @Override
  public Outcome solveWithBound(DoubleSupplier secondsLeft, DoublePredicate closeEnough) {
    bound = Double.NEGATIVE_INFINITY;
    blocks.forEach(LpSubproblem::copyCosts);
    Arrays.setAll(prices, row -> costs.nearestBoundedPrice(couplingRows[row], prices[row]));
    int earlier = boundedSolves++ == 0 ? 0 : 2;
    for (int round = 1; ; round++) {
      double before = secondsLeft.getAsDouble();
      solvePriced(() -> secondsLeft.getAsDouble() - (Double.isFinite(before) ? before / 3 : 0));
      // The step size shrinks with each round, and starts smaller after an earlier bounded solve.
      double stepSize = 1.0 / (round + earlier);
      double[] spare = updateAllocations(stepSize);
      Outcome outcome = solveWithAllocations(secondsLeft);
      if (outcome != Outcome.FEASIBLE
          || round == MAX_ROUNDS
          || closeEnough.test(optimalityGap())
          || secondsLeft.getAsDouble() < before / 2) {
        return outcome;
      }
      Arrays.setAll(prices, row -> nextPrice(row, spare[row], stepSize));
    }
  }

  @Override
  public double optimalityGap() {
    return Math.max(0, cost() - bound);
  }

  @Override
  public double value(int variable) {
    return blockOf[variable] < 0
        ? total(localIndex[variable])
        : blocks.get(blockOf[variable]).simplex.value(localIndex[variable]);
  }

  @Override
  public double price(int variable) {
    return blockOf[variable] < 0
        ? prices[localIndex[variable]]
        : blocks.get(blockOf[variable]).simplex.price(localIndex[variable]);
  }

  @Override
  public double maxViolation() {
    return Math.max(
        couplingViolation(),
        blocks.stream().mapToDouble(block -> block.simplex.maxViolation()).max().orElse(0));
  }

  /**
   * The priced pass, which raises the bound. The blocks are independent, so they run in parallel.
   */
  private void solvePriced(DoubleSupplier secondsLeft) {
    AtomicInteger waiting = new AtomicInteger(blocks.size());
    blocks.forEach(block -> block.priceCouplingRows(prices));
    List<Outcome> outcomes =
        blocks.parallelStream()
            .map(block -> block.simplex.solve(timeSlice(secondsLeft, waiting.getAndDecrement())))
            .toList();
    if (outcomes.stream().allMatch(outcome -> outcome == Outcome.OPTIMAL)) {
      double lagrangian = blocks.stream().mapToDouble(LpSubproblem::cost).sum();
      for (int row = 0; row < couplingRows.length; row++) {
        double demand = total(row);
        double supply = costs.minimiserAt(couplingRows[row], prices[row], demand);
        lagrangian += costs.total(couplingRows[row], supply) + prices[row] * (demand - supply);
      }
      bound = Math.max(bound, lagrangian);
    }
  }

  /**
   * Moves the allocations, by this step size, towards the blocks' demand scaled to the supply.
   * Returns each row's supply less its demand, which is a subgradient of the bound.
   */
  private double[] updateAllocations(double stepSize) {
    double[] spares = new double[couplingRows.length];
    for (int row = 0; row < couplingRows.length; row++) {
      double demand = total(row);
      double spare = costs.minimiserAt(couplingRows[row], prices[row], demand) - demand;
      spares[row] = spare;
      double size = 0;
      for (LpSubproblem block : blocks) {
        size += Math.abs(block.use(row)) + SimplexTolerances.COUPLING_FEASIBILITY;
      }
      for (int block = 0; block < allocations.length; block++) {
        double use = blocks.get(block).use(row);
        double share =
            use + spare * (Math.abs(use) + SimplexTolerances.COUPLING_FEASIBILITY) / size;
        allocations[block][row] += stepSize * (share - allocations[block][row]);
      }
    }
    return spares;
  }

  /** The allocated pass. It is repeated while a coupling row is still violated. */
  private Outcome solveWithAllocations(DoubleSupplier secondsLeft) {
    double penalty = 2 * Math.max(1, costs.maxSlope());
    double[] others = new double[couplingRows.length];
    for (double[] allocation : allocations) {
      Arrays.setAll(others, row -> others[row] + allocation[row]);
    }
    for (int repair = 0; repair <= MAX_REPAIRS; repair++) {
      for (int turn = 0; turn < blocks.size(); turn++) {
        LpSubproblem block = blocks.get(turn);
        double[] allocation = allocations[turn];
        Arrays.setAll(others, row -> others[row] - allocation[row]);
        block.allocateRemainder(others, penalty);
        Outcome outcome = block.simplex.solve(timeSlice(secondsLeft, blocks.size() - turn));
        // In the first pass the allocations are soft, so an infeasible block is a proof.
        if (outcome == Outcome.FAILED || (outcome == Outcome.INFEASIBLE && repair == 0)) {
          return outcome;
        }
        if (outcome == Outcome.INFEASIBLE && !block.keepsOwnBounds()) {
          return Outcome.INCONCLUSIVE;
        }
        Arrays.setAll(allocation, block::use);
        Arrays.setAll(others, row -> others[row] + allocation[row]);
        if (repair > 0 && couplingViolation() <= SimplexTolerances.COUPLING_FEASIBILITY) {
          break;
        }
      }
      if (couplingViolation() <= SimplexTolerances.COUPLING_FEASIBILITY) {
        return Outcome.FEASIBLE;
      }
      // Make the allocations hard bounds, which the simplex restores even after the deadline.
      penalty = Double.POSITIVE_INFINITY;
    }
    return Outcome.INCONCLUSIVE;
  }

  /** The seconds left for one block, after a reserve for the blocks that are still waiting. */
  private static DoubleSupplier timeSlice(DoubleSupplier secondsLeft, int waiting) {
    double left = secondsLeft.getAsDouble();
    double reserved = Double.isFinite(left) ? left * Math.max(0, 1 - MAX_TIME_SHARES / waiting) : 0;
    return () -> secondsLeft.getAsDouble() - Math.max(0, reserved);
  }

  /**
   * Moves a multiplier towards the blocks' mean dual, unless that would worsen the row's surplus or
   * shortage; then it moves the other way.
   */
  private double nextPrice(int row, double spare, double stepSize) {
    double change = stepSize * (meanDual(row) - prices[row]);
    if (Math.abs(spare) > SimplexTolerances.COUPLING_FEASIBILITY && change * spare > 0) {
      change = -Math.signum(spare) * stepSize * Math.abs(prices[row]) / 2;
    }
    return costs.nearestBoundedPrice(couplingRows[row], prices[row] + change);
  }

  /** The clipped mean dual of the blocks that use a row. The duals of the others are arbitrary. */
  private double meanDual(int row) {
    double[] duals =
        blocks.stream()
            .filter(block -> Math.abs(block.use(row)) > SimplexTolerances.COUPLING_FEASIBILITY)
            .mapToDouble(block -> block.simplex.price(row))
            .toArray();
    if (duals.length == 0) {
      return costs.priceOfFirstUse(couplingRows[row], prices[row]);
    }
    double limit =
        MAX_DUAL_RATIO
            * Arrays.stream(duals).map(Math::abs).sorted().toArray()[(duals.length - 1) * 4 / 5];
    return Arrays.stream(duals)
        .map(dual -> Math.max(-limit, Math.min(limit, dual)))
        .average()
        .orElseThrow();
  }

  private double total(int row) {
    double total = 0;
    for (LpSubproblem block : blocks) {
      total += block.use(row);
    }
    return total;
  }

  private double couplingViolation() {
    return IntStream.range(0, couplingRows.length)
        .mapToDouble(row -> costs.violation(couplingRows[row], total(row)))
        .max()
        .orElse(0);
  }

  private double cost() {
    return blocks.stream().mapToDouble(LpSubproblem::cost).sum()
        + IntStream.range(0, couplingRows.length)
            .mapToDouble(row -> costs.total(couplingRows[row], total(row)))
            .sum();
  }
}
