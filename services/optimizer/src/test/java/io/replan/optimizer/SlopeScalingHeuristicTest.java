package io.replan.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.lp.Deadline;
import io.replan.lp.NativeSolvers;
import io.replan.lp.SimplexLpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.rules.Formulation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SlopeScalingHeuristicTest {
  private static final int NETWORKS = 150;
  private static final double CENT = 0.01;

  @BeforeAll
  static void loadSolvers() {
    NativeSolvers.load();
  }

  @Test
  void setupsAreLeftWholeAtTheirTruePrice() {
    for (long seed = 0; seed < NETWORKS; seed++) {
      PlanModel model = Formulation.of(RandomProblemGenerator.of(seed).problem());
      SimplexLpSolver program = new SimplexLpSolver(model.linear());
      Solution settled = settle(model, program);
      Solution again = solve(program);

      assertThat(again.objective())
          .as("seed %d", seed)
          .isCloseTo(settled.objective(), within(CENT));
      for (FixedCharge setup : model.setups()) {
        assertThat(again.value(setup.count()))
            .as("seed %d", seed)
            .isCloseTo(Math.rint(settled.value(setup.count())), within(1e-6));
      }
    }
  }

  @Test
  void scalingBeatsADiveAtTimesAndNeverLosesMoreThanTheGap() {
    int wins = 0;
    for (long seed = 0; seed < NETWORKS; seed++) {
      PlanModel model = Formulation.of(RandomProblemGenerator.of(seed).problem());
      Solution settled = settle(model, new SimplexLpSolver(model.linear()));
      SimplexLpSolver program = new SimplexLpSolver(model.linear());
      Solution dived =
          new DivingHeuristic(model, program, Deadline.never(), model.setups())
              .apply(solve(program))
              .orElseThrow();
      double gain = settled.objective() - dived.objective();
      double gap =
          model.problem().options().gap() * Math.abs(model.objectiveTerms().objective(dived));

      assertThat(gain).as("seed %d", seed).isGreaterThan(-gap - CENT);
      wins += gain > CENT ? 1 : 0;
    }
    assertThat(wins).isPositive();
  }

  private static Solution settle(PlanModel model, SimplexLpSolver program) {
    return new SlopeScalingHeuristic(model, program, Deadline.never()).from(solve(program));
  }

  private static Solution solve(SimplexLpSolver program) {
    return program.solve(Deadline.never()).solution().orElseThrow();
  }
}
