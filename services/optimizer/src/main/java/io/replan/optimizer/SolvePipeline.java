package io.replan.optimizer;

import static java.util.Comparator.comparingDouble;

import io.replan.core.plan.Plan;
import io.replan.core.plan.PublishedPlan;
import io.replan.core.plan.Statement;
import io.replan.lp.Deadline;
import io.replan.lp.LpResult;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.SolveReport.Phase;
import io.replan.optimizer.SolveReport.StopReason;
import io.replan.optimizer.model.ObjectiveTerms;
import io.replan.optimizer.model.PlanModel;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One solve, as a sequence of phases: relax, round, improve while the gap is open, and verify.
 *
 * <p>Given the whole mixed-integer model, a general solver finds no plan within a minute on the
 * larger networks. So plans come from rounding the LP relaxation, which also gives the bound, and
 * branch and bound comes last. The result may be outside the requested gap; the report then says
 * why. A solve with no plan that passes the {@link SoundnessRule} fails.
 *
 * @see SolveTuning
 */
final class SolvePipeline {
  private final PlanModel model;
  private final ObjectiveTerms terms;
  private final LpSolver lp;
  private final SolveRecorder recorder;
  private final Deadline deadline;
  private final Deadline relaxationDeadline;
  private final Deadline improvementDeadline;
  private final PrimalHeuristics heuristics;
  private final SolutionPool pool;
  private final OptimalityGap gap;
  private final SoundnessRule soundness;
  private final PlanSelection selection;
  private final boolean isRevision;

  /** Whether the time limit cut the relaxation or the rounding short. */
  private boolean interrupted;

  /** What a revision's penalised objective lost by fixing setups. */
  private double setupLoss;

  SolvePipeline(PlanModel model, LpSolver lp, Deadline deadline, SolveRecorder recorder) {
    this.model = model;
    this.lp = lp;
    this.deadline = deadline;
    this.recorder = recorder;
    terms = model.objectiveTerms();
    relaxationDeadline = deadline.share(SolveTuning.RELAXATION_TIME_SHARE);
    improvementDeadline = deadline.share(SolveTuning.IMPROVEMENT_TIME_SHARE);
    heuristics = new PrimalHeuristics(model, lp, improvementDeadline);
    pool = new SolutionPool(model);
    gap = new OptimalityGap(model, deadline);
    soundness = new SoundnessRule(terms, gap);
    selection = new PlanSelection(model.problem(), pool, gap, recorder);
    isRevision = model.problem().published().exists();
  }

  SolveReport run() {
    if (isRevision) {
      evaluatePublishedOrders();
    }
    Solution relaxed = relax().orElse(null);
    if (relaxed == null || !gap.hasProvenBound()) {
      throw selection.failure(interrupted);
    }
    if (!interrupted && pool.publishedIsAboutAsGoodAs(relaxed, gap.bound())) {
      pool.published().ifPresent(published -> soundness.addResult(published, true));
      return verify(StopReason.PUBLISHED_ORDERS_SUFFICE);
    }
    round(isRevision ? reduceNervousness(fixSetups(relaxed)) : relaxed);
    evaluateNoOrders();
    searchLocally();
    topUp();
    StopReason stopReason = branchAndBound(relaxed);
    recoverSales(relaxed);
    return verify(stopReason);
  }

  /** Goes first because the simplex method starts at the published orders anyway. */
  private void evaluatePublishedOrders() {
    PublishedPlan published = model.problem().published();
    phase(
            Phase.EVALUATE_PUBLISHED,
            () -> heuristics.withOrders(order -> published.quantity(order.route(), order.depart())))
        .ifPresent(pool::addPublished);
  }

  /** Solves the LP relaxation, in which orders, loads and setups may be fractional. */
  private Optional<Solution> relax() {
    double relativeGap = model.problem().options().gap() * SolveTuning.RELAXATION_GAP_SHARE;
    Optional<Solution> relaxed =
        phase(
            Phase.RELAX,
            () -> {
              lp.restore();
              return solutionOf(lp.solveWithBound(relaxationDeadline, relativeGap));
            });
    // A decomposed solve shares out its time, so it can lack a bound before the deadline is
    // reached.
    interrupted =
        relaxed.filter(point -> Double.isInfinite(point.bound())).isPresent()
            || (relaxationDeadline.passed()
                && relaxed.filter(point -> point.bound() <= point.objective()).isEmpty());
    if (interrupted) {
      recorder.fallback("out of time, so the point reached is used and the bound may be loose");
    }
    relaxed.ifPresent(gap::setRelaxation);
    return relaxed;
  }

  /**
   * Fixes setups to 0 or 1 before small order changes are undone. With fractional setups, keeping a
   * small order looks nearly free, although it would cost a whole setup.
   */
  private Solution fixSetups(Solution relaxed) {
    if (model.setups().isEmpty()) {
      return relaxed;
    }
    SlopeScalingHeuristic scaling = new SlopeScalingHeuristic(model, lp, improvementDeadline);
    Solution fixed =
        phase(Phase.FIX_SETUPS, () -> Optional.of(scaling.from(relaxed))).orElse(relaxed);
    setupLoss = terms.penalisedObjective(relaxed) - terms.penalisedObjective(fixed);
    return fixed;
  }

  /** Undoes small changes to the published orders. What that costs is added to the allowed gap. */
  private Solution reduceNervousness(Solution start) {
    Solution stable =
        phase(
                Phase.REDUCE_NERVOUSNESS,
                () -> Optional.of(new NervousnessReduction(model, lp).apply(start, deadline)))
            .orElse(start);
    gap.concede(gap.bound() - setupLoss - terms.penalisedObjective(stable));
    return stable;
  }

  /** Rounds loads and setups, then orders. This gives the first new plan. */
  private void round(Solution fractional) {
    Optional<Solution> rounded =
        phase(
            Phase.ROUND,
            () -> {
              List<Solution> found = heuristics.round(fractional);
              interrupted |= improvementDeadline.passed();
              found.forEach(pool::add);
              found.forEach(solution -> soundness.addResult(solution, !interrupted));
              return found.stream().max(comparingDouble(terms::penalisedObjective));
            });
    if (rounded.isEmpty()) {
      recorder.fallback("no feasible plan, so the solve fails unless a later phase finds one");
    }
  }

  /**
   * Adds the plan without new orders if nothing so far is clearly better. Large lots can make it
   * the best, and it gives the search a start.
   */
  private void evaluateNoOrders() {
    Statement idle = model.firmProjection().statement();
    double withoutOrdersOrSales = idle.profit() - idle.amount(Statement.Line.BAND_PENALTIES);
    if (!bestIs(best -> terms.penalisedObjective(best) > withoutOrdersOrSales)) {
      phase(Phase.EVALUATE_NO_ORDERS, () -> heuristics.withOrders(order -> 0)).ifPresent(pool::add);
    }
  }

  /** Tries one lot, load or setup more or less at a time. */
  private void searchLocally() {
    if (heuristics.canSearchLocally() && bestIs(this::isWorthImproving)) {
      improve(Phase.LOCAL_SEARCH, () -> improveBest(heuristics::searchLocally));
    }
  }

  /** Raises orders with the stock and capacity that rounding left unused. */
  private void topUp() {
    if (bestIs(this::isWorthImproving)) {
      improve(Phase.TOP_UP, () -> improveBest(heuristics::topUp));
    }
  }

  /**
   * Branches on loads, setups and lots; and if the gap is still open, on single units too.
   *
   * @return why the search ended or did not start, should the gap remain open
   */
  private StopReason branchAndBound(Solution relaxed) {
    if (improvementDeadline.passed()) {
      return StopReason.TIME_LIMIT;
    }
    if (!model.problem().options().search()) {
      return relaxationDeadline.passed() ? StopReason.TIME_LIMIT : StopReason.SEARCH_DISABLED;
    }
    // In the short time that a revision gets, SCIP does not get past the root of a large model.
    if (!BranchAndBoundSearch.fitsTimeLimit(model) || (isRevision && heuristics.isLargeModel())) {
      return relaxationDeadline.passed() ? StopReason.TIME_LIMIT : StopReason.TOO_LARGE_TO_SEARCH;
    }
    double revisionSeconds =
        Math.max(SolveTuning.MIN_REVISION_SEARCH_SECONDS, deadline.secondsSpent());
    Deadline until = isRevision ? improvementDeadline.within(revisionSeconds) : improvementDeadline;
    BranchAndBoundSearch search = new BranchAndBoundSearch(model, gap);
    if (!bestIs(best -> !gap.isClosedBy(best))) {
      return StopReason.SEARCH_FINISHED;
    }
    if (search.requireLots(relaxed)) {
      branch(Phase.BRANCH_ON_LOTS, search, SolveTuning.LOT_SEARCH_GAP_SHARE, until);
    }
    if (!until.passed() && bestIs(best -> !gap.isClosedBy(best))) {
      if (!search.unitsFitTimeLimit()) {
        return StopReason.TOO_LARGE_TO_SEARCH;
      }
      if (search.requireUnits()) {
        branch(Phase.BRANCH_ON_UNITS, search, 1, until);
      }
    }
    if (improvementDeadline.passed()) {
      return StopReason.TIME_LIMIT;
    }
    return until.passed() ? StopReason.SEARCH_TIME_USED : StopReason.SEARCH_FINISHED;
  }

  /**
   * Wins back sales that rounding lost, even within the gap. Otherwise the next revision would
   * change many orders to do so.
   */
  private void recoverSales(Solution relaxed) {
    Predicate<Solution> sellsLess = best -> model.servesMore(relaxed, best);
    if (model.problem().options().search()
        && BranchAndBoundSearch.fitsTimeLimit(model)
        && !improvementDeadline.passed()
        && bestIs(sellsLess)) {
      improve(Phase.RECOVER_SALES, () -> topUpWhile(sellsLess));
    }
  }

  private SolveReport verify(StopReason reasonIfGapIsOpen) {
    recorder.start(Phase.VERIFY);
    PlanSelection.Selected selected =
        selection
            .select(soundness, deadline)
            .orElseThrow(() -> selection.failure(interrupted || improvementDeadline.passed()));
    Plan plan = selected.plan();
    recorder.end(plan.objective(), terms.violationCost(selected.solution()));
    return recorder.report(plan, stopReason(selected.solution(), plan, reasonIfGapIsOpen));
  }

  private StopReason stopReason(Solution solution, Plan plan, StopReason ifGapIsOpen) {
    if (ifGapIsOpen == StopReason.PUBLISHED_ORDERS_SUFFICE) {
      return ifGapIsOpen;
    }
    if (gap.isWithin(gap.requested(solution), solution, plan::bound)) {
      return StopReason.WITHIN_GAP;
    }
    if (ifGapIsOpen == StopReason.TIME_LIMIT
        || !gap.isWithin(gap.allowed(solution), solution, plan::bound)) {
      return ifGapIsOpen;
    }
    return isRevision ? StopReason.FEWER_CHANGES : StopReason.LOOSE_BOUND;
  }

  private void branch(Phase phase, BranchAndBoundSearch search, double gapShare, Deadline until) {
    improve(
        phase,
        () -> {
          if (improveBest(
              best ->
                  solutionOf(search.solve(best, gapShare, until)).flatMap(heuristics::finish))) {
            pool.best().ifPresent(found -> soundness.addResult(found, false));
          }
        });
  }

  private void topUpWhile(Predicate<Solution> needed) {
    for (int round = 0;
        round < SolveTuning.MAX_TOP_UPS && !improvementDeadline.passed() && bestIs(needed);
        round++) {
      if (!improveBest(heuristics::topUp)) {
        return;
      }
    }
  }

  private boolean isWorthImproving(Solution solution) {
    return !relaxationDeadline.passed() && !gap.isClosedBy(solution);
  }

  private boolean bestIs(Predicate<Solution> test) {
    return pool.best().filter(test).isPresent();
  }

  /** Applies a heuristic to the best solution. Returns whether that gave a better one. */
  private boolean improveBest(Function<Solution, Optional<Solution>> heuristic) {
    Optional<Solution> before = pool.best();
    before.flatMap(heuristic).ifPresent(pool::add);
    return !pool.best().equals(before);
  }

  /** Runs a phase that adds to the pool, and records the best solution after it. */
  private void improve(Phase phase, Runnable step) {
    recorder.start(phase);
    step.run();
    end(pool.best());
  }

  /** Runs a phase, and records the solution that it returns. */
  private Optional<Solution> phase(Phase phase, Supplier<Optional<Solution>> step) {
    recorder.start(phase);
    Optional<Solution> result = step.get();
    end(result);
    return result;
  }

  private void end(Optional<Solution> result) {
    recorder.end(
        result.map(terms::objective).orElse(Double.NaN),
        result.map(terms::violationCost).orElse(Double.NaN));
  }

  /** The solution of a solve that should have one; any other outcome is recorded. */
  private Optional<Solution> solutionOf(LpResult result) {
    if (result instanceof LpResult.Failed failed) {
      recorder.fallback("no solution, because " + failed.reason());
    } else if (result instanceof LpResult.Infeasible) {
      recorder.fallback("no solution, because the solver found the model infeasible");
    } else if (result instanceof LpResult.Inconclusive) {
      recorder.fallback("no solution, because the decomposition found no feasible point");
    } else if (result instanceof LpResult.OutOfTime) {
      recorder.fallback("no solution in the time allowed");
    }
    return result.solution();
  }
}
