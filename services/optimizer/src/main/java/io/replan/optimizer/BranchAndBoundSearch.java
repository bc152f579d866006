package io.replan.optimizer;

import io.replan.lp.BranchAndBound;
import io.replan.lp.Deadline;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.LpResult;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.ObjectiveTerms;
import io.replan.optimizer.model.PlanModel;
import java.util.List;

/**
 * Searches for a better plan and a tighter bound with SCIP. It first adds the integrality rows to
 * the model, which the other phases leave out because they do not tighten the relaxation:
 *
 * <pre>
 * quantity = step · lots
 * minimum · placed ≤ quantity ≤ M · placed
 * setup ≤ smallest lots made
 * </pre>
 */
final class BranchAndBoundSearch {
  private final PlanModel model;
  private final LinearModel linear;
  private final OptimalityGap gap;
  private final List<FlowColumn> orders;

  BranchAndBoundSearch(PlanModel model, OptimalityGap gap) {
    this.model = model;
    this.gap = gap;
    linear = model.linear();
    orders = model.flows().all().stream().filter(FlowColumn::order).toList();
  }

  /** Whether the time limit is long enough for OR-Tools to make progress on this model. */
  static boolean fitsTimeLimit(PlanModel model) {
    return model.linear().columns()
        <= SolveTuning.MAX_COLUMNS_PER_SECOND * model.problem().options().timeLimitSeconds();
  }

  /** Whether the time limit is long enough for an integer variable per order. */
  boolean unitsFitTimeLimit() {
    return orders.size()
        <= SolveTuning.MAX_INTEGER_ORDERS_PER_SECOND * model.problem().options().timeLimitSeconds();
  }

  /** Adds pack sizes and minimum orders. Returns whether there is anything to branch on. */
  boolean requireLots(Solution relaxed) {
    int columnsBefore = linear.columns();
    for (FlowColumn order : orders) {
      if (hasPackSize(order)) {
        requireSteps(order);
      }
      if (order.lot().minimum() > order.lot().step()) {
        Variable placed = linear.integer(0, 1);
        linear.atLeast(
            LinearExpression.of(order.quantity()).add(placed, -order.lot().minimum()), 0);
        linear.atMost(
            LinearExpression.of(order.quantity()).add(placed, -model.bigM().of(order)), 0);
      }
    }
    // Without these rows, a plant could avoid idle costs with a setup that makes nothing.
    for (FixedCharge setup : model.setups()) {
      linear.atMost(LinearExpression.of(setup.count()).add(setup.use(), -1), 0);
    }
    return linear.columns() > columnsBefore
        || model.charges().stream().anyMatch(charge -> !charge.matchesUse(relaxed));
  }

  /** Makes every other order a whole number of its item's unit. Returns whether there is one. */
  boolean requireUnits() {
    List<FlowColumn> byTheUnit = orders.stream().filter(order -> !hasPackSize(order)).toList();
    byTheUnit.forEach(this::requireSteps);
    return !byTheUnit.isEmpty();
  }

  /** Runs SCIP from a known solution until this share of the allowed gap is left. */
  LpResult solve(Solution start, double gapShare, Deadline deadline) {
    LpResult result =
        new BranchAndBound(linear)
            .startingFrom(start)
            .withAbsoluteGap(gap.allowed(start) * gapShare)
            .solve(deadline);
    result.solution().ifPresent(this::tightenBound);
    return result;
  }

  private void tightenBound(Solution found) {
    ObjectiveTerms terms = model.objectiveTerms();
    double proven = found.bound() - found.value(terms.tieBreaks());
    gap.tighten(proven + SolveTuning.SCIP_BOUND_MARGIN * terms.violationCost(found));
  }

  private void requireSteps(FlowColumn order) {
    Variable lots = linear.integer(0, LinearModel.UNLIMITED);
    linear.equal(LinearExpression.of(order.quantity()).add(lots, -order.lot().step()), 0);
  }

  private boolean hasPackSize(FlowColumn order) {
    return order.lot().step() > model.network().item(order.route().item()).unit();
  }
}
