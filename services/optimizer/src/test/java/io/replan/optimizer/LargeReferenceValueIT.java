package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.example;
import static io.replan.optimizer.ProblemBuilder.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import org.junit.jupiter.api.Test;

/** The reference value that takes too long for the quick tests. */
class LargeReferenceValueIT {
  @Test
  void hubAndSpokeShipsInWholeLoadsWithinOnePercentOfItsReferenceRelaxation() {
    Network network = example("hub-and-spoke");
    PlanOptions options =
        PlanOptions.of(network)
            .withObjective(Objective.ACCOUNTING)
            .withGap(0.01)
            .withTimeLimit(3600)
            .withoutSearch();

    Plan plan = solve(new Problem(network, Snapshot.opening(network), options)).plan();

    assertThat(plan.bound()).isCloseTo(-80_071_386.3, within(0.1));
    assertThat(plan.gap()).isLessThanOrEqualTo(0.01);
  }
}
