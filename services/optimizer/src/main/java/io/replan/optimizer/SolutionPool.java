package io.replan.optimizer;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;

import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.plan.Plan;
import io.replan.lp.Deadline;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ObjectiveTerms;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The feasible integer solutions found so far, ranked by penalised objective. */
final class SolutionPool {
  private final PlanModel model;
  private final ObjectiveTerms terms;
  private final List<Solution> bestFirst = new ArrayList<>();
  private @Nullable Solution published;

  SolutionPool(PlanModel model) {
    this.model = model;
    terms = model.objectiveTerms();
  }

  void add(Solution solution) {
    bestFirst.add(solution);
    bestFirst.sort(comparingDouble(terms::penalisedObjective).reversed());
  }

  /** Adds the solution that leaves every published order as it is. */
  void addPublished(Solution solution) {
    published = solution;
    add(solution);
  }

  Optional<Solution> published() {
    return Optional.ofNullable(published);
  }

  Optional<Solution> best() {
    return bestFirst.stream().findFirst();
  }

  /**
   * The sound solutions in order of preference: best first, except that the published orders lead
   * if they are about as good as the best.
   *
   * @param bound an upper bound on the penalised objective
   */
  List<Solution> ranked(double bound, SoundnessRule soundness) {
    List<Solution> ranked = new ArrayList<>(bestFirst.stream().filter(soundness::accepts).toList());
    if (published != null && !ranked.isEmpty() && publishedIsAboutAsGoodAs(ranked.get(0), bound)) {
      ranked.add(0, published);
    }
    return ranked;
  }

  /**
   * Whether another solution gains too little to justify changing the published orders: no more
   * than the gap, or than its own distance from the bound. Serving more demand always justifies it,
   * since a small market's stockout would vanish in a large network's gap.
   */
  boolean publishedIsAboutAsGoodAs(Solution other, double bound) {
    if (published == null) {
      return false;
    }
    double gain = terms.penalisedObjective(other) - terms.penalisedObjective(published);
    double allowed = model.gapAmount(other);
    return gain <= PlanTolerances.SOLVER_NOISE
        || (gain <= Math.max(allowed, bound - terms.penalisedObjective(other))
            && terms.violationCost(published) <= terms.violationCost(other) + allowed
            && !model.servesMore(other, published));
  }

  Plan toPlan(Solution solution, double bound, Deadline clock) {
    List<Plan.Flow> flows = new ArrayList<>();
    for (FlowColumn flow : model.flows().all()) {
      double value = solution.value(flow.quantity());
      double quantity = flow.order() ? LotSizeRounding.down(flow, value) : withoutNoise(value);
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
                  .map(t -> withoutNoise(solution.value(model.served(position, t))))
                  .toList()));
    }
    double objective = terms.objective(solution);
    return new Plan(
        List.copyOf(flows),
        List.copyOf(sales),
        objective,
        bound,
        solution.value(terms.profit()),
        clock.secondsSpent());
  }

  /** Removes the LP solver's rounding error from a quantity. */
  private static double withoutNoise(double value) {
    return value < PlanTolerances.SOLVER_NOISE ? 0 : Math.rint(value * 1e9) / 1e9;
  }
}
