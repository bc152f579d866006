package io.replan.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.lp.Deadline;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LinearModel;
import io.replan.lp.LpResult;
import io.replan.lp.LpSolver;
import io.replan.lp.SimplexLpSolver;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import io.replan.optimizer.rules.Formulation;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The simplex method, with no fallback, against GLOP on the relaxations of planning models. */
class RelaxationTest {
  @Property(tries = 150, seed = "11")
  void theSimplexAgreesWithGlopOnRandomNetworksAsBoundsAndObjectiveChange(@ForAll long seed) {
    LinearModel model =
        Formulation.of(RandomProblemGenerator.of(seed).problem(), GlopLpSolver::new).linear();
    SplittableRandom random = new SplittableRandom(seed);
    try (LpSolver simplex = new SimplexLpSolver(model);
        LpSolver glop = new GlopLpSolver(model)) {
      for (int change = 0; change < 5 && model.columns() > 0; change++) {
        LpResult expected = glop.solve(Deadline.never());
        LpResult found = simplex.solve(Deadline.never());
        assertThat(found).hasSameClassAs(expected);
        if (change > 0 && expected.solution().isEmpty()) {
          return;
        }
        // Every commitment is a soft constraint, so the unchanged model has an optimum.
        Solution best = expected.solution().orElseThrow();
        assertThat(found.solution().orElseThrow().objective())
            .isCloseTo(best.objective(), within(1e-4 + 1e-8 * Math.abs(best.objective())));

        Variable fixed = new Variable(random.nextInt(model.columns()));
        Variable repriced = new Variable(random.nextInt(model.columns()));
        for (LpSolver solver : List.of(simplex, glop)) {
          solver.fix(fixed, Math.min(model.upper(fixed), Math.ceil(best.value(fixed))));
          solver.setObjectiveCoefficient(repriced, model.objectiveCoefficient(repriced) + 1e-3);
        }
      }
    }
  }
}
