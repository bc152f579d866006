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
 * Solves a large program a block at a time, so that the work grows with its size and no faster.
 *
 * <p>Two kinds of pass take turns. In one, blocks buy what they like of the shared rows at a price,
 * which gives a Lagrangian bound and shows what each wants. In the other, each gets a share in
 * proportion to that, and what it leaves or overdraws passes to the next; this gives a feasible
 * point, and the blocks' mean duals are the next prices.
 */
final class LagrangianDecomposition implements LpAlgorithm {
  private static final int MAX_ROUNDS = 4;
  private static final int MAX_REPAIRS = 3;

  /** A block may take this many times its even share of the time that is left. */
  private static final double MAX_TIME_SHARES = 4;

  /** A dual counts at no more than this many times what most blocks would pay. */
  private static final double MAX_DUAL_RATIO = 3;

  private final PiecewiseLinearCosts costs;
  private final int[] couplingRows;
  private final List<LpSubproblem> blocks = new ArrayList<>();
  private final int[] blockOf;
  private final int[] localIndex;
  private final double[] prices;

  /** By block and shared row: what the block uses or, until its turn, may count on. */
  private final double[][] allocations;

  private int boundedSolves;
  private double bound = Double.NEGATIVE_INFINITY;

  LagrangianDecomposition(
      BlockAngularPartition partition,
      PiecewiseLinearCosts curves,
      double[] start,
      IntToDoubleFunction priceOfRow) {
    this.costs = curves;
    couplingRows = partition.couplingRows().stream().mapToInt(Integer::intValue).toArray();
    localIndex = new int[start.length];
    blockOf = new int[start.length];
    Arrays.fill(blockOf, -1);
    SparseMatrix members = partition.members();
    for (int block = 0; block < members.lines(); block++) {
      blocks.add(new LpSubproblem(partition, block, curves, start, localIndex));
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
      // Each round moves less than the one before, and less still if an earlier proof led here.
      double weight = 1.0 / (round + earlier);
      double[] spare = updateAllocations(weight);
      Outcome outcome = solveWithAllocations(secondsLeft);
      if (outcome != Outcome.FEASIBLE
          || round == MAX_ROUNDS
          || closeEnough.test(optimalityGap())
          || secondsLeft.getAsDouble() < before / 2) {
        return outcome;
      }
      Arrays.setAll(prices, row -> nextPrice(row, spare[row], weight));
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

  /** The pass at prices. Blocks do not depend on each other here, so they run side by side. */
  private void solvePriced(DoubleSupplier secondsLeft) {
    AtomicInteger waiting = new AtomicInteger(blocks.size());
    blocks.forEach(block -> block.priceCouplingRows(prices));
    List<Outcome> outcomes =
        blocks.parallelStream()
            .map(block -> block.simplex.solve(timeSlice(secondsLeft, waiting.getAndDecrement())))
            .toList();
    if (outcomes.stream().allMatch(outcome -> outcome == Outcome.OPTIMAL)) {
      double least = blocks.stream().mapToDouble(LpSubproblem::cost).sum();
      for (int row = 0; row < couplingRows.length; row++) {
        double wanted = total(row);
        double offered = costs.minimiserAt(couplingRows[row], prices[row], wanted);
        least += costs.total(couplingRows[row], offered) + prices[row] * (wanted - offered);
      }
      bound = Math.max(bound, least);
    }
  }

  /**
   * Moves the claims this far towards what the blocks bought, scaled to what there is, and says by
   * row what was offered beyond that.
   */
  private double[] updateAllocations(double weight) {
    double[] spares = new double[couplingRows.length];
    for (int row = 0; row < couplingRows.length; row++) {
      double wanted = total(row);
      double spare = costs.minimiserAt(couplingRows[row], prices[row], wanted) - wanted;
      spares[row] = spare;
      double size = 0;
      for (LpSubproblem block : blocks) {
        size += Math.abs(block.use(row)) + SimplexTolerances.COUPLING_FEASIBILITY;
      }
      for (int block = 0; block < allocations.length; block++) {
        double use = blocks.get(block).use(row);
        double share =
            use + spare * (Math.abs(use) + SimplexTolerances.COUPLING_FEASIBILITY) / size;
        allocations[block][row] += weight * (share - allocations[block][row]);
      }
    }
    return spares;
  }

  /** The pass at shares, again while the last block is left with an overdraft. */
  private Outcome solveWithAllocations(DoubleSupplier secondsLeft) {
    double fine = 2 * Math.max(1, costs.maxSlope());
    double[] others = new double[couplingRows.length];
    for (double[] claim : allocations) {
      Arrays.setAll(others, row -> others[row] + claim[row]);
    }
    for (int repair = 0; repair <= MAX_REPAIRS; repair++) {
      for (int turn = 0; turn < blocks.size(); turn++) {
        LpSubproblem block = blocks.get(turn);
        double[] claim = allocations[turn];
        Arrays.setAll(others, row -> others[row] - claim[row]);
        block.allocateRemainder(others, fine);
        Outcome outcome = block.simplex.solve(timeSlice(secondsLeft, blocks.size() - turn));
        if (outcome == Outcome.FAILED
            || (outcome == Outcome.INFEASIBLE && (repair == 0 || !block.keepsOwnBounds()))) {
          return outcome;
        }
        Arrays.setAll(claim, block::use);
        Arrays.setAll(others, row -> others[row] + claim[row]);
        if (repair > 0 && couplingViolation() <= SimplexTolerances.COUPLING_FEASIBILITY) {
          break;
        }
      }
      if (couplingViolation() <= SimplexTolerances.COUPLING_FEASIBILITY) {
        return Outcome.FEASIBLE;
      }
      // As a bound, the limit is worked for even when the time is up.
      fine = Double.POSITIVE_INFINITY;
    }
    return Outcome.INFEASIBLE;
  }

  /** A block's own clock, which leaves time for those that wait. */
  private static DoubleSupplier timeSlice(DoubleSupplier secondsLeft, int waiting) {
    double left = secondsLeft.getAsDouble();
    double reserved = Double.isFinite(left) ? left * Math.max(0, 1 - MAX_TIME_SHARES / waiting) : 0;
    return () -> secondsLeft.getAsDouble() - Math.max(0, reserved);
  }

  /**
   * Towards the blocks' duals. If that would add to a glut or a shortage, the other way instead.
   */
  private double nextPrice(int row, double spare, double weight) {
    double change = weight * (meanDual(row) - prices[row]);
    if (Math.abs(spare) > SimplexTolerances.COUPLING_FEASIBILITY && change * spare > 0) {
      change = -Math.signum(spare) * weight * Math.abs(prices[row]) / 2;
    }
    return costs.nearestBoundedPrice(couplingRows[row], prices[row] + change);
  }

  /** Over the blocks that use a row. The dual of one that does not may be anything. */
  private double meanDual(int row) {
    double[] duals =
        blocks.stream()
            .filter(block -> Math.abs(block.use(row)) > SimplexTolerances.COUPLING_FEASIBILITY)
            .mapToDouble(block -> block.simplex.price(row))
            .toArray();
    if (duals.length == 0) {
      return costs.priceOfFirstUse(couplingRows[row], prices[row]);
    }
    double most =
        MAX_DUAL_RATIO
            * Arrays.stream(duals).map(Math::abs).sorted().toArray()[(duals.length - 1) * 4 / 5];
    return Arrays.stream(duals)
        .map(dual -> Math.max(-most, Math.min(most, dual)))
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
