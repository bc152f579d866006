package io.replan.optimizer;

import static java.util.stream.Collectors.joining;

import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanVerifier;
import io.replan.core.plan.Problem;
import io.replan.core.plan.SolveFailedException;
import io.replan.lp.Deadline;
import io.replan.lp.Solution;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;

/** Ends a solve: picks the plan to publish, or says why there is none. */
final class PlanSelection {
  private static final System.Logger LOG = System.getLogger(PlanSelection.class.getName());

  /** A verified plan, and the solution that it was made from. */
  record Selected(Solution solution, Plan plan) {}

  private final Problem problem;
  private final SolutionPool pool;
  private final OptimalityGap gap;
  private final SolveRecorder recorder;

  PlanSelection(Problem problem, SolutionPool pool, OptimalityGap gap, SolveRecorder recorder) {
    this.problem = problem;
    this.pool = pool;
    this.gap = gap;
    this.recorder = recorder;
  }

  /** The first sound solution that has a valid bound and that the independent verifier accepts. */
  Optional<Selected> select(SoundnessRule soundness, Deadline clock) {
    for (Solution solution : pool.ranked(gap.bound(), soundness)) {
      OptionalDouble bound =
          gap.checkedBound(
              solution,
              invalid -> passOver("a plan exceeds the bound " + invalid + ", which is dropped"));
      if (bound.isEmpty()) {
        // Worse plans would stay below that bound, but it proves nothing about them either.
        return Optional.empty();
      }
      Plan plan = pool.toPlan(solution, bound.getAsDouble(), clock);
      try {
        PlanVerifier.verify(problem, plan);
        return Optional.of(new Selected(solution, plan));
      } catch (PlanVerifier.InfeasiblePlanException e) {
        passOver("a plan was rejected, so the next best is tried: " + e.getMessage());
      }
    }
    return Optional.empty();
  }

  /** The failure of a solve that has no sound plan. */
  SolveFailedException failure(boolean outOfTime) {
    if (outOfTime) {
      return new SolveFailedException(
          "time ran out before a sound plan was found. Raise time_limit_seconds (now %s) or shorten the horizon."
              .formatted(
                  BigDecimal.valueOf(problem.options().timeLimitSeconds())
                      .stripTrailingZeros()
                      .toPlainString()));
    }
    return new SolveFailedException(
        "the solver found no sound plan. Look for costs or quantities that are many orders of magnitude from the rest."
            + recorder.fallbacks().stream().map(text -> " In " + text + ".").collect(joining()));
  }

  private void passOver(String reason) {
    LOG.log(System.Logger.Level.WARNING, problem.network().name() + ": " + reason);
    recorder.fallback(reason);
  }
}
