package io.replan.optimizer;

import io.replan.core.plan.Plan;
import io.replan.core.plan.PublishedPlan;
import io.replan.core.plan.Statement;
import io.replan.lp.BranchAndBound;
import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearExpression;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.model.ObjectiveTerms;
import io.replan.optimizer.model.PlanModel;
import java.util.Optional;
import java.util.function.Predicate;

/** One solve: relax, make whole, and search only while the gap and the clock ask for it. */
final class SolvePipeline {
  /** The share of the time by which the relaxation has to give way to rounding. */
  private static final double RELAXING = 0.65;

  /** The share of the time after which no more is spent on improving; the rest is for finishing. */
  private static final double IMPROVING = 0.9;

  /** How much more than the relaxation a plan may miss its commitments by, as a factor. */
  private static final double MISS_TOLERANCE = 1.01;

  /** The share of the price of missed commitments that SCIP's tolerances can take off its bound. */
  private static final double SEARCH_PRECISION = 1e-5;

  /** The largest model to search, and the most orders to make whole by search, per second. */
  private static final int COLUMNS_A_SECOND = 800;

  private static final int ORDERS_A_SECOND = 15;

  /** A revision searches for as long as it took to get there, and at least these seconds. */
  private static final double LEAST_PATIENCE = 2;

  private static final int MOST_TOP_UPS = 3;
  private static final double HALF_A_CENT = 0.005;

  private final PlanModel model;
  private final ObjectiveTerms accounts;
  private final LpSolver program;
  private final Deadline deadline;
  private final PrimalHeuristics completion;
  private final SolutionPool shortlist;

  /** No plan has more merit. */
  private double bound;

  /** The merit given up for moving fewer orders, which no search should win back. */
  private double spentOnCalm;

  /** The merit that a revision gave up for whole setups. */
  private double spentOnSetups;

  SolvePipeline(PlanModel model, LpSolver program, Deadline deadline) {
    this.model = model;
    this.program = program;
    this.deadline = deadline;
    accounts = model.objectiveTerms();
    completion = new PrimalHeuristics(model, program, deadline.share(IMPROVING));
    shortlist = new SolutionPool(model);
    bound = model.linear().trivialBound();
  }

  Plan run() {
    // The simplex method starts at the published orders, so they lie on its way.
    PublishedPlan published = model.problem().published();
    Optional<Solution> kept =
        published.exists()
            ? completion.around(flow -> published.quantity(flow.route(), flow.depart()))
            : Optional.empty();
    kept.ifPresent(shortlist::addPublished);
    program.restore();
    Optional<Solution> relaxed =
        program
            .solveWithBound(deadline.share(RELAXING), model.problem().options().gap() / 2)
            .solution();
    if (relaxed.isPresent()) {
      Solution best = relaxed.get();
      bound = Math.min(bound, accounts.penalisedObjective(best) + best.bound() - best.objective());
      if (kept.filter(plan -> shortlist.aboutAsGood(plan, relaxed.get(), bound)).isPresent()) {
        return shortlist.choose(bound, this::boundBeside, deadline);
      }
      completion.round(calm(best)).forEach(shortlist::add);
    }
    if (shortlist
        .best()
        .filter(best -> accounts.penalisedObjective(best) > standingStill())
        .isEmpty()) {
      completion.around(flow -> 0).ifPresent(shortlist::add);
    }
    relaxed.ifPresent(this::improve);
    return shortlist.choose(
        bound,
        plan -> {
          relaxed.ifPresent(root -> tightenBound(root, plan));
          return boundBeside(plan);
        },
        deadline);
  }

  /** Setups go first, or calming would keep a few units at the price of a sliver of a setup. */
  private Solution calm(Solution relaxed) {
    Solution setUp =
        model.problem().published().exists()
            ? new SlopeScalingHeuristic(model, program, deadline.share(IMPROVING)).from(relaxed)
            : relaxed;
    Solution calm = new NervousnessReduction(model, program).from(setUp, deadline);
    spentOnSetups = accounts.penalisedObjective(relaxed) - accounts.penalisedObjective(setUp);
    spentOnCalm = Math.max(0, bound - spentOnSetups - accounts.penalisedObjective(calm));
    return calm;
  }

  private void improve(Solution relaxed) {
    wanting(relaxed).flatMap(completion::reconsider).ifPresent(shortlist::add);
    wanting(relaxed).flatMap(completion::topUp).ifPresent(shortlist::add);
    topUpWhile(
        best -> accounts.violationCost(best) > accounts.violationCost(relaxed) + HALF_A_CENT);
    if (model.problem().options().search()
        && affordable(model.linear().columns(), COLUMNS_A_SECOND)) {
      search(relaxed);
      // Even within the gap, since the next revision would otherwise move many orders to do it.
      topUpWhile(best -> model.servesMore(relaxed, best));
    }
  }

  private void topUpWhile(Predicate<Solution> lacking) {
    for (int round = 0; round < MOST_TOP_UPS && !deadline.share(IMPROVING).passed(); round++) {
      Optional<Solution> before = shortlist.best();
      before.filter(lacking).flatMap(completion::topUp).ifPresent(shortlist::add);
      if (shortlist.best().equals(before)) {
        return;
      }
    }
  }

  /** The best plan so far, unless it is good enough or time is short. */
  private Optional<Solution> wanting(Solution relaxed) {
    return shortlist
        .best()
        .filter(best -> !deadline.share(RELAXING).passed() && !goodEnough(best, relaxed));
  }

  /** The merit of a plan that neither orders nor sells, were no commitment missed. */
  private double standingStill() {
    Statement statement = model.firmProjection().statement();
    return statement.profit() - statement.amount(Statement.Line.BAND_PENALTIES);
  }

  /** First with the loads, setups and pack sizes whole; if that is not enough, every unit too. */
  private void search(Solution relaxed) {
    Deadline searching = deadline.share(IMPROVING);
    if (model.problem().published().exists()) {
      if (!DivingHeuristic.thoroughOn(model.linear())) {
        // In so short a time SCIP does not get past the root of a large model.
        return;
      }
      searching = searching.within(Math.max(LEAST_PATIENCE, deadline.secondsSpent()));
    }
    IntegralityConstraints wholeness = new IntegralityConstraints(model);
    for (boolean everyUnit : new boolean[] {false, true}) {
      Solution best = shortlist.best().orElse(null);
      if (best == null || searching.passed() || goodEnough(best, relaxed)) {
        return;
      }
      if (everyUnit
          ? affordable(wholeness.orders().size(), ORDERS_A_SECOND) && wholeness.requireUnits()
          : wholeness.requireLots(relaxed)) {
        new BranchAndBound(model.linear())
            .startingFrom(best)
            .withAbsoluteGap(allowance(best) * (everyUnit ? 1 : 0.8))
            .solve(searching)
            .solution()
            .ifPresent(this::adopt);
      }
    }
  }

  /** Whether the time limit is long enough for OR-Tools to get anywhere with so many. */
  private boolean affordable(int count, int perSecond) {
    return count <= perSecond * model.problem().options().timeLimitSeconds();
  }

  private void adopt(Solution found) {
    double proven = found.bound() - found.value(accounts.tieBreaks());
    bound = Math.min(bound, proven + SEARCH_PRECISION * accounts.violationCost(found));
    completion.finish(found).ifPresent(shortlist::add);
  }

  /**
   * Only where the part of a revision's gap that setups explain could bring it within the limit.
   */
  private void tightenBound(Solution relaxed, Solution plan) {
    double excess = bound - accounts.penalisedObjective(plan) - allowedGap(plan);
    if (excess > 0 && excess < spentOnSetups && model.problem().options().search()) {
      double ties = relaxed.value(accounts.tieBreaks());
      Deadline asLongAgain = deadline.share(IMPROVING).within(deadline.secondsSpent());
      SetupBranchingBound branching = new SetupBranchingBound(model, program, asLongAgain);
      bound = Math.min(bound, branching.from(relaxed, bound - excess + ties) - ties);
    }
  }

  private boolean goodEnough(Solution plan, Solution relaxed) {
    return bound - accounts.penalisedObjective(plan) <= allowance(plan)
        || (accounts.violationCost(plan) <= MISS_TOLERANCE * accounts.violationCost(relaxed)
            && boundBeside(plan) - accounts.objective(plan) <= allowance(plan));
  }

  private double allowance(Solution plan) {
    return spentOnCalm + allowedGap(plan);
  }

  private double allowedGap(Solution plan) {
    return Math.max(HALF_A_CENT, model.gapAmount(plan));
  }

  /** A bound on the objective of the plans that miss their commitments by no more than this one. */
  private double boundBeside(Solution plan) {
    double loose = Math.min(bound + accounts.violationCost(plan), model.linear().trivialBound());
    if (accounts.violationCost(plan) < HALF_A_CENT
        || loose - accounts.objective(plan) <= allowance(plan)
        || deadline.passed()
        || !affordable(model.linear().columns(), COLUMNS_A_SECOND)) {
      return loose;
    }
    try (GlopLpSolver capped = new GlopLpSolver(model.linear())) {
      LinearExpression missed = new LinearExpression();
      for (ObjectiveTerms.Violation miss : accounts.violations()) {
        missed.add(miss.amount(), miss.weight());
        capped.setObjectiveCoefficient(miss.amount(), 0);
      }
      capped.addCut(0, missed, accounts.violationCost(plan) / accounts.violationPrice());
      return Math.min(
          loose, capped.solve(deadline).solution().map(accounts::objective).orElse(loose));
    }
  }
}
