package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.route;
import static io.replan.optimizer.ProblemBuilder.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Network;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.lp.FallbackLpSolver;
import io.replan.lp.GlopLpSolver;
import io.replan.lp.LpResult;
import io.replan.optimizer.SolveReport.Phase;
import io.replan.optimizer.SolveReport.PhaseResult;
import io.replan.optimizer.SolveReport.StopReason;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class SolveReportTest {
  @Test
  void aFirstPlanIsRelaxedRoundedAndVerified() {
    SolveReport report =
        new Optimizer()
            .solveWithReport(
                shop(1)
                    .with("lanes", "from,to,lead_days;Mill,Shop,0")
                    .with("stocks", "site,item;Shop,A")
                    .with("markets", "site,item,price,mean;Shop,A,10,41.6")
                    .options(options -> options.withGap(0.01))
                    .problem());

    assertThat(report.phases())
        .extracting(PhaseResult::phase)
        .containsExactly(Phase.BUILD_MODEL, Phase.RELAX, Phase.ROUND, Phase.VERIFY);
    assertThat(report.phases().get(1).objective()).isCloseTo(41.6 * 6, within(1e-6));
    assertThat(report.phases().get(2).objective()).isCloseTo(416 - 42 * 4, within(1e-6));
    assertThat(report.stopReason()).isEqualTo(StopReason.WITHIN_GAP);
    assertThat(report.fallbacks()).isEmpty();
    assertThat(report.summary())
        .contains("objective 248.00", "because the plan is within the gap", "(249.60), round");
  }

  @Test
  void aRevisionStopsAfterTheRelaxationIfThePublishedOrdersSuffice() {
    SolveReport report =
        new Optimizer()
            .solveWithReport(shop(3).published(route("Mill", "Shop", "A"), 10, 10).problem());

    assertThat(report.phases())
        .extracting(PhaseResult::phase)
        .containsExactly(Phase.BUILD_MODEL, Phase.EVALUATE_PUBLISHED, Phase.RELAX, Phase.VERIFY);
    assertThat(report.stopReason()).isEqualTo(StopReason.PUBLISHED_ORDERS_SUFFICE);
  }

  @Test
  void anOpenGapIsExplained() {
    Optimizer stoppedClock = new Optimizer(FallbackLpSolver::simplexThenGlop, () -> 0);

    assertThat(stoppedClock.solveWithReport(furniture(PlanOptions::withoutSearch)).stopReason())
        .isEqualTo(StopReason.SEARCH_DISABLED);
    assertThat(stoppedClock.solveWithReport(furniture(o -> o.withTimeLimit(0.1))).stopReason())
        .isEqualTo(StopReason.TOO_LARGE_TO_SEARCH);
  }

  @Test
  void thePipelineRunsOnGlopAndReportsTheFallback() {
    Problem problem = furniture(PlanOptions::withoutSearch);
    Optimizer onGlop =
        new Optimizer(
            listener ->
                model -> {
                  listener.accept(new LpResult.Failed("the test says so"));
                  return new GlopLpSolver(model);
                },
            System::nanoTime);
    SolveReport report = onGlop.solveWithReport(problem);
    double expected = new Optimizer().solve(problem).objective();

    assertThat(report.plan().objective()).isCloseTo(expected, within(0.002 * expected));
    assertThat(report.fallbacks())
        .containsExactly("build-model: GLOP took over because the test says so");
  }

  /** Rounding alone leaves this example about 2% from the relaxation's bound. */
  private static Problem furniture(UnaryOperator<PlanOptions> options) {
    Network network = ProblemBuilder.example("furniture");
    return new Problem(network, Snapshot.opening(network), options.apply(PlanOptions.of(network)));
  }
}
