package io.replan.optimizer;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanVerifier;
import io.replan.lp.Deadline;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ObjectiveTerms;
import io.replan.optimizer.model.PlanModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The whole solutions that were found, and the choice among them. */
final class SolutionPool {
  private static final System.Logger LOG = System.getLogger(SolutionPool.class.getName());
  private static final double CRUMB = 1e-7;

  private final PlanModel model;
  private final ObjectiveTerms accounts;
  private final List<Solution> bestFirst = new ArrayList<>();
  private @Nullable Solution published;

  SolutionPool(PlanModel model) {
    this.model = model;
    accounts = model.objectiveTerms();
  }

  void add(Solution solution) {
    bestFirst.add(solution);
    bestFirst.sort(comparingDouble(accounts::penalisedObjective).reversed());
  }

  /** Adds the solution that leaves every published order as it is. */
  void addPublished(Solution solution) {
    published = solution;
    add(solution);
  }

  Optional<Solution> best() {
    return bestFirst.stream().findFirst();
  }

  /**
   * The published plan if it is about as good as any, or else the best that the verifier passes.
   *
   * @param meritBound no solution has more merit
   * @param objectiveBound the bound to report beside a solution
   */
  Plan choose(double meritBound, ToDoubleFunction<Solution> objectiveBound, Deadline clock) {
    List<Solution> choices = new ArrayList<>(bestFirst);
    if (published != null && aboutAsGood(published, choices.get(0), meritBound)) {
      choices.add(0, published);
    }
    for (Solution solution : choices) {
      Plan plan = planOf(solution, objectiveBound.applyAsDouble(solution), clock);
      try {
        PlanVerifier.verify(model.problem(), plan);
        return plan;
      } catch (PlanVerifier.InfeasiblePlanException e) {
        LOG.log(System.Logger.Level.WARNING, "A plan is passed over: " + e.getMessage());
      }
    }
    throw new IllegalStateException(
        "The solver found no sound plan for "
            + model.network().name()
            + ". Look for costs or quantities that are many orders of magnitude from the rest.");
  }

  /**
   * A gain does not count if it is within the gap, or less than what the better plan leaves
   * unproven. Serving more does count, or a large network would overlook a small market's stockout.
   */
  boolean aboutAsGood(Solution kept, Solution best, double meritBound) {
    double gain = accounts.penalisedObjective(best) - accounts.penalisedObjective(kept);
    double allowed = model.gapAmount(best);
    return gain <= CRUMB
        || (gain <= Math.max(allowed, meritBound - accounts.penalisedObjective(best))
            && accounts.violationCost(kept) <= accounts.violationCost(best) + allowed
            && !model.servesMore(best, kept));
  }

  private Plan planOf(Solution solution, double bound, Deadline clock) {
    List<Plan.Flow> flows = new ArrayList<>();
    for (FlowColumn flow : model.flows().all()) {
      double value = solution.value(flow.quantity());
      double quantity = flow.order() ? LotSizeRounding.down(flow, value) : tidy(value);
      if (quantity > 0) {
        flows.add(new Plan.Flow(flow.route(), flow.depart(), quantity));
      }
    }
    flows.sort(comparingInt(flow -> flow.period().index()));
    List<Plan.Sales> sales = new ArrayList<>();
    for (Market market : model.network().markets()) {
      Position position = market.position();
      sales.add(
          new Plan.Sales(
              position,
              model.periods().stream()
                  .map(t -> tidy(solution.value(model.served(position, t))))
                  .toList()));
    }
    double objective = accounts.objective(solution);
    return new Plan(
        List.copyOf(flows),
        List.copyOf(sales),
        objective,
        Math.max(objective, bound),
        solution.value(accounts.profit()),
        clock.secondsSpent());
  }

  /** A quantity without the solver's noise. */
  private static double tidy(double value) {
    return value < CRUMB ? 0 : Math.rint(value * 1e9) / 1e9;
  }
}
