package io.replan.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Network;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.SolveFailedException;
import io.replan.lp.Deadline;
import io.replan.lp.FallbackLpSolver;
import io.replan.lp.LinearModel;
import io.replan.lp.LpResult;
import io.replan.lp.LpSolver;
import io.replan.lp.SimplexLpSolver;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import io.replan.optimizer.SolveReport.StopReason;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.rules.Formulation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/**
 * What a solve publishes when its time runs out or its solvers fail. No test reads a real clock.
 */
class FailedSolveTest {
  private static final long HOUR = 3_600_000_000_000L;

  @Test
  void withNoTimeThereIsNoPlan() {
    assertThatThrownBy(() -> outOfTimeAfter(1).solve(furniture()))
        .isInstanceOf(SolveFailedException.class)
        .hasMessageContainingAll("time ran out", "time_limit_seconds (now 60)");
  }

  @Test
  void withNoTimeThePublishedOrdersAreNotPassedOffAsANewPlan() {
    Problem revision =
        ProblemBuilder.shop(3).published(ProblemBuilder.route("Mill", "Shop", "A"), 20).problem();

    assertThatThrownBy(() -> outOfTimeAfter(1).solve(revision))
        .hasMessageContaining("time ran out");
  }

  @Test
  void wheneverTimeRunsOutTheSolveFailsOrGivesAGoodPlanWithAValidBound() {
    Problem problem = furniture();
    AtomicLong readings = new AtomicLong();
    Plan unhurried =
        new Optimizer(
                FallbackLpSolver::simplexThenGlop,
                () -> {
                  readings.incrementAndGet();
                  return 0;
                })
            .solve(problem);
    int failures = 0;
    List<StopReason> stops = new ArrayList<>();

    for (long cut = 1; cut < readings.get(); cut += 1 + cut / 8) {
      try {
        SolveReport report = outOfTimeAfter(cut).solveWithReport(problem);
        stops.add(report.stopReason());
        assertThat(report.plan().gap()).isLessThanOrEqualTo(SolveTuning.MAX_INTERRUPTED_GAP);
        assertThat(report.plan().bound()).isCloseTo(unhurried.bound(), within(0.01));
      } catch (SolveFailedException e) {
        assertThat(e).hasMessageContaining("time ran out");
        failures++;
      }
    }

    assertThat(failures).isPositive();
    assertThat(stops).contains(StopReason.TIME_LIMIT);
  }

  @Test
  void whenRoundingFailsOrderingNothingIsNoSubstitute() {
    Problem problem =
        ProblemBuilder.shop(1)
            .with("lanes", "from,to,lead_days;Mill,Shop,0")
            .with("stocks", "site,item;Shop,A")
            .with("markets", "site,item,price,mean;Shop,A,10,41.6")
            .options(PlanOptions::withoutSearch)
            .problem();
    Optimizer optimizer = new Optimizer(listener -> FailsAfterRelaxing::new, () -> 0);

    assertThatThrownBy(() -> optimizer.solve(problem))
        .isInstanceOf(SolveFailedException.class)
        .hasMessageContainingAll("no sound plan", "In round: no feasible plan")
        .hasMessageNotContaining("time ran out");
  }

  /** Solves the relaxation, and after that only programs in which nothing is fixed above zero. */
  private static final class FailsAfterRelaxing implements LpSolver {
    private final LpSolver real;
    private boolean ordersSomething;

    FailsAfterRelaxing(LinearModel model) {
      real = new SimplexLpSolver(model);
    }

    @Override
    public LpResult solve(Deadline deadline) {
      return ordersSomething ? new LpResult.Inconclusive(false) : real.solve(deadline);
    }

    @Override
    public void setBounds(Variable variable, double lower, double upper) {
      ordersSomething |= lower > 0;
      real.setBounds(variable, lower, upper);
    }

    @Override
    public void setObjectiveCoefficient(Variable variable, double coefficient) {
      real.setObjectiveCoefficient(variable, coefficient);
    }

    @Override
    public void restore(Variable variable) {
      real.restore(variable);
    }

    @Override
    public void restore() {
      ordersSomething = false;
      real.restore();
    }

    @Override
    public void close() {
      real.close();
    }
  }

  @Test
  void aBoundBelowThePlanIsNotShownAsAGapOfZero() {
    PlanModel model = Formulation.of(furniture(), SimplexLpSolver::new);
    OptimalityGap gap = new OptimalityGap(model, Deadline.never());
    List<Double> invalid = new ArrayList<>();
    try (LpSolver lp = new SimplexLpSolver(model.linear())) {
      Solution best = lp.solve(Deadline.never()).solution().orElseThrow();
      double objective = model.objectiveTerms().objective(best);
      gap.setRelaxation(best);
      gap.tighten(objective - 1000);

      assertThat(gap.checkedBound(best, invalid::add).orElseThrow())
          .isCloseTo(objective, within(0.01));
      assertThat(invalid).hasSize(1);

      // With every order at zero, the relaxation's own bound is too low as well.
      model.flows().all().stream()
          .filter(FlowColumn::order)
          .forEach(order -> lp.fix(order.quantity(), 0));
      gap.setRelaxation(lp.solve(Deadline.never()).solution().orElseThrow());

      assertThat(gap.checkedBound(best, invalid::add)).isEmpty();
    }
  }

  /** An optimizer whose clock stands still for this many readings, and then jumps by an hour. */
  private static Optimizer outOfTimeAfter(long readings) {
    AtomicLong read = new AtomicLong();
    return new Optimizer(
        FallbackLpSolver::simplexThenGlop, () -> read.incrementAndGet() > readings ? HOUR : 0);
  }

  private static Problem furniture() {
    Network network = ProblemBuilder.example("furniture");
    return new Problem(
        network,
        Snapshot.opening(network),
        PlanOptions.of(network).withoutSearch().withTimeLimit(60));
  }
}
