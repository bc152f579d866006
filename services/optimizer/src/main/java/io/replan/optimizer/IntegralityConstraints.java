package io.replan.optimizer;

import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FixedCharge;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.PlanModel;
import java.util.List;

/**
 * The rows that only branch and bound needs, since they do not tighten the relaxation.
 *
 * <pre>
 * quantity = step · lots
 * least · placed ≤ quantity ≤ most · placed
 * set up ≤ smallest lots made
 * </pre>
 */
final class IntegralityConstraints {
  private final PlanModel model;
  private final LinearModel linear;

  IntegralityConstraints(PlanModel model) {
    this.model = model;
    linear = model.linear();
  }

  /** Adds pack sizes and minimum orders, and says whether there is anything to branch on. */
  boolean requireLots(Solution relaxed) {
    int before = linear.columns();
    for (FlowColumn order : orders()) {
      if (packed(order)) {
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
    // An empty setup would otherwise pass for a use of idle hours.
    for (FixedCharge charge : model.charges()) {
      if (charge.isSetup()) {
        linear.atMost(LinearExpression.of(charge.count()).add(charge.use(), -1), 0);
      }
    }
    return linear.columns() > before
        || model.charges().stream().anyMatch(charge -> !charge.matchesUse(relaxed));
  }

  /** Makes every other order a whole number of its item's unit, and says whether there is one. */
  boolean requireUnits() {
    List<FlowColumn> loose = orders().stream().filter(order -> !packed(order)).toList();
    loose.forEach(this::requireSteps);
    return !loose.isEmpty();
  }

  private void requireSteps(FlowColumn order) {
    Variable lots = linear.integer(0, LinearModel.UNLIMITED);
    linear.equal(LinearExpression.of(order.quantity()).add(lots, -order.lot().step()), 0);
  }

  private boolean packed(FlowColumn order) {
    return order.lot().step() > model.network().item(order.route().item()).unit();
  }

  List<FlowColumn> orders() {
    return model.flows().all().stream().filter(FlowColumn::order).toList();
  }
}
