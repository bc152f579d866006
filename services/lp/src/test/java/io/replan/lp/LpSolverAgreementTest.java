package io.replan.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simplex method, with no fallback, against GLOP, which shares no code with it. */
class LpSolverAgreementTest {
  private static final double TOLERANCE = 1e-5;

  @Test
  void bothReachTheSameOutcomeOnRandomProgramsAsBoundsAndObjectiveChange() {
    Map<Class<?>, Integer> outcomes = new HashMap<>();
    for (int seed = 0; seed < 1000; seed++) {
      for (LpResult result : compareThroughChanges(seed)) {
        outcomes.merge(result.getClass(), 1, Integer::sum);
      }
    }

    assertThat(outcomes)
        .containsOnlyKeys(LpResult.Solved.class, LpResult.Infeasible.class, LpResult.Failed.class)
        .allSatisfy((outcome, count) -> assertThat(count).isGreaterThan(100));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void decompositionKeepsTheCouplingRowsAndBracketsTheOptimum(int seed) {
    LinearModel model = RandomPrograms.blockAngular(seed, 650);
    try (LpSolver simplex = new SimplexLpSolver(model);
        LpSolver glop = new GlopLpSolver(model)) {
      simplex.decompose();
      Solution found = simplex.solveWithBound(Deadline.never(), 0.001).solution().orElseThrow();
      double optimum = glop.solve(Deadline.never()).solution().orElseThrow().objective();

      assertThat(found.objective()).isBetween(0.99 * optimum, optimum + 1e-3);
      assertThat(found.bound()).isBetween(optimum - 1e-3, 1.01 * optimum);
      assertThat(found.bound())
          .as("an undecomposed solve has no gap")
          .isGreaterThan(found.objective());
      assertRowsHold(model, found, "seed " + seed);
    }
  }

  private static List<LpResult> compareThroughChanges(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    LinearModel model = RandomPrograms.small(random);
    List<LpResult> results = new ArrayList<>();
    try (SimplexLpSolver simplex = new SimplexLpSolver(model);
        LpSolver glop = new GlopLpSolver(model)) {
      for (int change = 0; change < 5; change++) {
        String where = "seed " + seed + " after " + change + " changes";
        LpResult expected = glop.solve(Deadline.never());
        LpResult found = simplex.solve(Deadline.never());
        if (found.equals(SimplexLpSolver.UNBOUNDED) && expected instanceof LpResult.Infeasible) {
          found = solveWithoutObjective(simplex);
        }
        results.add(found);
        assertThat(found).as(where).hasSameClassAs(expected);
        if (expected instanceof LpResult.Solved solved) {
          Solution solution = found.solution().orElseThrow();
          assertThat(solution.objective())
              .as(where)
              .isCloseTo(solved.best().objective(), within(TOLERANCE));
          assertRowsHold(model, solution, where);
          assertOptimalityConditions(simplex, solution, where);
        }
        Variable fixed = new Variable(random.nextInt(model.columns()));
        Variable repriced = new Variable(random.nextInt(model.columns()));
        double value = expected.solution().map(best -> Math.ceil(best.value(fixed))).orElse(0.0);
        double coefficient = random.nextDouble(-4, 4);
        for (LpSolver solver : List.of(simplex, glop)) {
          if (change == 2) {
            solver.restore();
          }
          solver.fix(fixed, value);
          solver.setObjectiveCoefficient(repriced, coefficient);
        }
      }
    }
    return results;
  }

  /** Decides feasibility for a program that also has an unbounded direction. */
  private static LpResult solveWithoutObjective(SimplexLpSolver solver) {
    double[] objective = solver.current.objective.clone();
    for (int column = 0; column < objective.length; column++) {
      solver.setObjectiveCoefficient(new Variable(column), 0);
    }
    LpResult result = solver.solve(Deadline.never());
    for (int column = 0; column < objective.length; column++) {
      solver.setObjectiveCoefficient(new Variable(column), objective[column]);
    }
    return result;
  }

  private static void assertRowsHold(LinearModel model, Solution solution, String where) {
    var terms = model.terms();
    for (int row = 0; row < model.rows(); row++) {
      double activity = 0;
      for (int entry = terms.start(row); entry < terms.end(row); entry++) {
        activity += terms.value(entry) * solution.value(new Variable(terms.index(entry)));
      }
      assertThat(activity)
          .as(where)
          .isBetween(model.rowLower(row) - TOLERANCE, model.rowUpper(row) + TOLERANCE);
    }
  }

  /** Each column is within its bounds, and at the bound that its reduced cost points to. */
  private static void assertOptimalityConditions(
      SimplexLpSolver solver, Solution solution, String where) {
    for (int column = 0; column < solver.model.columns(); column++) {
      double reducedCost = solution.reducedCost(new Variable(column));
      double lower = solver.current.lower[column];
      double upper = solver.current.upper[column];
      assertThat(solution.value(new Variable(column)))
          .as(where)
          .isBetween(
              (reducedCost > TOLERANCE ? upper : lower) - TOLERANCE,
              (reducedCost < -TOLERANCE ? lower : upper) + TOLERANCE);
    }
  }
}
