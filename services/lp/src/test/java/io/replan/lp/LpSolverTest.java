package io.replan.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each outcome of a solve, on each implementation. */
class LpSolverTest {
  private static final long SECOND = 1_000_000_000;

  /** max 3x + 2y, subject to x + y ≤ 4 and x − y ≤ 1. The optimum is at (2.5, 1.5). */
  private final LinearModel model = new LinearModel();

  private final Variable x = model.integer(0, LinearModel.UNLIMITED);
  private final Variable y = model.integer(0, LinearModel.UNLIMITED);
  private final Constraint total = model.atMost(x.times(1).add(y), 4);

  LpSolverTest() {
    model.atMost(x.times(1).add(y, -1), 1);
    model.maximise(x.times(3).add(y, 2));
  }

  static Stream<Named<LpSolver.Factory>> solvers() {
    return Stream.of(named("simplex", SimplexLpSolver::new), named("GLOP", GlopLpSolver::new));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void anOptimumComesWithItsBoundAndDuals(LpSolver.Factory factory) {
    try (LpSolver solver = factory.open(model)) {
      Solution best = solve(solver);

      assertThat(best.value(x)).isCloseTo(2.5, within(1e-9));
      assertThat(best.objective()).isCloseTo(10.5, within(1e-9));
      assertThat(best.bound()).isCloseTo(10.5, within(1e-9));
      assertThat(best.dual(total)).isCloseTo(2.5, within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void anInfeasibleProgramIsSolvedAgainOnceItsBoundsAreRestored(LpSolver.Factory factory) {
    try (LpSolver solver = factory.open(model)) {
      solver.fix(x, 3);
      assertThat(solver.solve(Deadline.never())).isInstanceOf(LpResult.Infeasible.class);

      solver.restore();
      assertThat(solve(solver).objective()).isCloseTo(10.5, within(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void anUnboundedProgramFails(LpSolver.Factory factory) {
    try (LpSolver solver = factory.open(model)) {
      solver.setBounds(x, -LinearModel.UNLIMITED, 0);
      solver.setObjectiveCoefficient(x, -1);

      assertThat(solver.solve(Deadline.never()))
          .isInstanceOfSatisfying(
              LpResult.Failed.class, failed -> assertThat(failed.reason()).contains("unbounded"));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aCappedCopyFollowsItsSourceUpToTheCap(LpSolver.Factory factory) {
    LinearModel capped = new LinearModel();
    Variable source = capped.variable(0, 10);
    Variable copy = capped.cappedCopy(source, 4);
    capped.maximise(source.times(-1).add(copy, 2));
    try (LpSolver solver = factory.open(capped)) {
      assertThat(solve(solver).value(source)).isEqualTo(4);
      solver.fix(source, 7);
      assertThat(solve(solver).objective()).isEqualTo(1);
      solver.fix(source, 3);
      assertThat(solve(solver).value(copy)).isEqualTo(3);
    }
  }

  @Test
  void theSimplexTellsAMarginalInfeasibilityFromAClearOne() {
    try (LpSolver solver = new SimplexLpSolver(model)) {
      solver.fix(x, 2.5001);
      assertThat(solver.solve(Deadline.never())).isEqualTo(new LpResult.Infeasible(true));
      solver.fix(x, 3);
      assertThat(solver.solve(Deadline.never())).isEqualTo(new LpResult.Infeasible(false));
    }
  }

  @Test
  void pastItsDeadlineTheSimplexReturnsAFeasiblePointWithoutABound() {
    model.startAt(x, 9);
    try (LpSolver solver = new SimplexLpSolver(model)) {
      Solution found = solver.solve(passed()).solution().orElseThrow();

      assertThat(found.value(x) + found.value(y)).isLessThanOrEqualTo(4 + 1e-9);
      assertThat(found.value(x) - found.value(y)).isLessThanOrEqualTo(1 + 1e-9);
      assertThat(found.bound()).isInfinite();
    }
  }

  @Test
  void theSimplexStopsWhenTheCallersClockRunsOutAndCanResume() {
    AtomicLong clock = new AtomicLong();
    Deadline afterAFewReadings = Deadline.in(5, () -> clock.addAndGet(SECOND));
    try (LpSolver solver = new SimplexLpSolver(RandomPrograms.blockAngular(1, 100))) {
      Solution early = solver.solve(afterAFewReadings).solution().orElseThrow();
      Solution best = solve(solver);

      assertThat(early.objective()).isStrictlyBetween(0.0, 0.9 * best.objective());
      assertThat(best.bound()).isEqualTo(best.objective());
    }
  }

  /** SCIP is left one millisecond, for a program that takes thousands of iterations. */
  @Test
  void pastTheirDeadlineTheNativeSolversAreOutOfTime() {
    LinearModel large = RandomPrograms.blockAngular(1, 650);
    large.atLeast(new Variable(1).times(1).add(new Variable(4)), 1);
    try (LpSolver solver = new GlopLpSolver(large)) {
      assertThat(solver.solve(passed())).isEqualTo(new LpResult.OutOfTime());
    }
    assertThat(new BranchAndBound(large).solve(passed())).isEqualTo(new LpResult.OutOfTime());
  }

  @Test
  void aTimeoutIsNeverReportedAsInfeasibility() {
    model.equal(x.times(1), 1000);
    try (LpSolver solver = new GlopLpSolver(model)) {
      assertThat(solver.solve(passed())).isEqualTo(new LpResult.OutOfTime());
    }
    assertThat(new BranchAndBound(model).solve(passed())).isEqualTo(new LpResult.OutOfTime());
  }

  @Test
  void aRepairThatGivesUpProvesNothingAndABoundIsThenLeftToTheBackup() {
    LinearModel coupled = RandomPrograms.blockAngular(1, 650);
    List<LpResult.Failed> fallbacks = new ArrayList<>();
    try (LpSolver solver = FallbackLpSolver.simplexThenGlop(fallbacks::add).open(coupled)) {
      solver.decompose();
      // Each block can hold its first inflows, but together they exceed the shared capacity.
      for (int chain = 0; chain < 650; chain++) {
        solver.fix(new Variable(60 * chain), 8);
      }

      assertThat(solver.solve(Deadline.never())).isInstanceOf(LpResult.Inconclusive.class);
      assertThat(fallbacks).isEmpty();
      assertThat(solver.solveWithBound(Deadline.never(), 0))
          .isInstanceOf(LpResult.Infeasible.class);
      assertThat(fallbacks).hasSize(1);
    }
  }

  @Test
  void branchAndBoundFindsTheIntegerOptimumOrThatThereIsNone() {
    Solution best = new BranchAndBound(model).solve(Deadline.never()).solution().orElseThrow();
    assertThat(best.objective()).isCloseTo(10, within(1e-9));

    model.equal(x.times(2), 1);
    assertThat(new BranchAndBound(model).solve(Deadline.never()))
        .isInstanceOf(LpResult.Infeasible.class);
  }

  @Test
  void aFailedSolveIsReportedAndRepeatedOnTheBackupWithTheCurrentBoundsAndObjective() {
    LinearModel unbounded = new LinearModel();
    unbounded.variable(0, 1);
    unbounded.variable(0, 1);
    unbounded.maximise(unbounded.variable(0, LinearModel.UNLIMITED).times(1));
    List<LpResult.Failed> fallbacks = new ArrayList<>();
    try (LpSolver solver =
        new FallbackLpSolver(
            model, ignored -> new SimplexLpSolver(unbounded), GlopLpSolver::new, fallbacks::add)) {
      solver.fix(x, 1);
      solver.setObjectiveCoefficient(y, 5);

      assertThat(solve(solver).objective()).isCloseTo(18, within(1e-9));
      assertThat(solver.solveWithBound(Deadline.never(), 0)).isInstanceOf(LpResult.Solved.class);
      assertThat(fallbacks).hasSize(2);
    }
  }

  @Test
  void aSolvedOrInfeasibleProgramNeedsNoFallback() {
    List<LpResult.Failed> fallbacks = new ArrayList<>();
    try (LpSolver solver = FallbackLpSolver.simplexThenGlop(fallbacks::add).open(model)) {
      solver.setObjectiveCoefficient(y, 5);
      assertThat(solve(solver).objective()).isCloseTo(20, within(1e-9));
      solver.fix(x, 3);
      assertThat(solver.solve(Deadline.never())).isInstanceOf(LpResult.Infeasible.class);
    }
    assertThat(fallbacks).isEmpty();
  }

  private static Solution solve(LpSolver solver) {
    return solver.solve(Deadline.never()).solution().orElseThrow();
  }

  private static Deadline passed() {
    AtomicLong clock = new AtomicLong();
    Deadline deadline = Deadline.in(60, clock::get);
    clock.set(60 * SECOND);
    return deadline;
  }
}
