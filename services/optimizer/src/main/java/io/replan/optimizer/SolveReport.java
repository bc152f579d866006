package io.replan.optimizer;

import static java.util.stream.Collectors.joining;

import io.replan.core.plan.Plan;
import io.replan.optimizer.model.PlanTolerances;
import java.util.List;
import java.util.Locale;

/**
 * A plan, and how the solve arrived at it. It is for diagnosis: the phases and the wording may
 * change between releases.
 *
 * @param columns the number of variables in the model
 * @param rows the number of constraints in the model
 * @param phases the phases that ran, in order
 * @param fallbacks what went wrong and was worked around, each after the name of its phase
 */
public record SolveReport(
    Plan plan,
    int columns,
    int rows,
    List<PhaseResult> phases,
    List<String> fallbacks,
    StopReason stopReason) {

  /** The phases of a solve, in the order in which they run. */
  public enum Phase {
    BUILD_MODEL,
    EVALUATE_PUBLISHED,
    RELAX,
    FIX_SETUPS,
    REDUCE_NERVOUSNESS,
    ROUND,
    EVALUATE_NO_ORDERS,
    LOCAL_SEARCH,
    TOP_UP,
    BRANCH_ON_LOTS,
    BRANCH_ON_UNITS,
    RECOVER_SALES,
    VERIFY;

    /** Such as {@code local-search}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * The time that a phase took, and the solution that it produced.
   *
   * @param seconds elapsed time
   * @param objective NaN if the phase produced no solution
   * @param violationCost the penalty for the commitments that the solution violates. Solutions are
   *     ranked by objective less this.
   */
  public record PhaseResult(Phase phase, double seconds, double objective, double violationCost) {}

  /** Why the solve looked no further for a better plan. */
  public enum StopReason {
    WITHIN_GAP("the plan is within the gap"),
    PUBLISHED_ORDERS_SUFFICE("the published orders are about as good as the relaxation"),
    FEWER_CHANGES("the plan is within the gap, but for what it gives up to change fewer orders"),
    LOOSE_BOUND("the plan is within the gap, but for what the relaxation left unproven"),
    TIME_LIMIT("the time limit was reached"),
    SEARCH_DISABLED("branch and bound is switched off"),
    TOO_LARGE_TO_SEARCH("the model is too large for branch and bound in the time allowed"),
    SEARCH_TIME_USED("branch and bound used the time that a revision allows it"),
    SEARCH_FINISHED("branch and bound ended without closing the gap");

    private final String description;

    StopReason(String description) {
      this.description = description;
    }

    /** A clause that can follow "because". */
    public String description() {
      return description;
    }
  }

  public SolveReport {
    phases = List.copyOf(phases);
    fallbacks = List.copyOf(fallbacks);
  }

  /** The whole report on one line, for a log. */
  public String summary() {
    return String.format(
        Locale.ROOT,
        "%.2f s, %d columns, objective %.2f, gap %.3f%%; stopped because %s. Phases: %s.%s",
        plan.solveSeconds(),
        columns,
        plan.objective(),
        100 * plan.gap(),
        stopReason.description(),
        phases.stream().map(SolveReport::describe).collect(joining(", ")),
        fallbacks.isEmpty() ? "" : " Fallbacks: " + String.join("; ", fallbacks) + ".");
  }

  private static String describe(PhaseResult result) {
    String text = String.format(Locale.ROOT, "%s %.3f s", result.phase().label(), result.seconds());
    if (Double.isNaN(result.objective())) {
      return text;
    }
    String violations =
        result.violationCost() < PlanTolerances.MONEY
            ? ""
            : String.format(Locale.ROOT, " less %.2f for violations", result.violationCost());
    return String.format(Locale.ROOT, "%s (%.2f%s)", text, result.objective(), violations);
  }
}
