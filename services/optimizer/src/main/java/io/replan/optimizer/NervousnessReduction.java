package io.replan.optimizer;

import io.replan.core.network.Market;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.PublishedPlan;
import io.replan.lp.Deadline;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Concentrates a revision's changes on few orders. The model's change cost is per unit, so it does
 * not mind a hundred orders that each change by one; but someone has to act on each of them.
 *
 * <pre>
 * penalty for a small change = SMALL_CHANGE_PENALTY · change_cost · published quantity
 * </pre>
 *
 * This fixed charge is linearised over the size of the change in the last solution. Small changes
 * thus become expensive per unit and are undone, while stock and the large changes absorb the
 * difference. Similarly, new orders on one route are merged into the first where that is nearly
 * free. Neither step may lose a sale, or add a purchase that the starting solution does not have.
 */
final class NervousnessReduction {
  private final PlanModel model;
  private final LinearModel linear;
  private final LpSolver lp;
  private final PublishedPlan published;
  private final List<FlowColumn> publishedOrders;
  private final List<FlowColumn> unpublishedOrders;
  private final List<Variable> sales;

  NervousnessReduction(PlanModel model, LpSolver lp) {
    this.model = model;
    this.lp = lp;
    linear = model.linear();
    published = model.problem().published();
    List<FlowColumn> orders =
        model.flows().all().stream()
            .filter(flow -> flow.order() && published.changeCost(flow.route()) > 0)
            .toList();
    publishedOrders = orders.stream().filter(order -> publishedQuantity(order) > 0).toList();
    unpublishedOrders = orders.stream().filter(order -> publishedQuantity(order) == 0).toList();
    sales = salesOf(model);
  }

  /** Returns a solution that changes fewer orders, and leaves the unchanged ones fixed. */
  Solution apply(Solution start, Deadline deadline) {
    Solution stable = start;
    List<FlowColumn> mergeable = mergeable(start);
    for (FlowColumn order : mergeable) {
      double penalty = SolveTuning.SMALL_CHANGE_PENALTY * published.changeCost(order.route());
      lp.setObjectiveCoefficient(
          order.quantity(), linear.objectiveCoefficient(order.quantity()) - penalty);
    }
    for (FlowColumn order : unpublishedOrders) {
      if (model.network().buys(order.route())
          && start.value(order.quantity()) <= PlanTolerances.QUANTITY) {
        lp.fix(order.quantity(), 0);
      }
    }
    for (int round = 0;
        round < SolveTuning.NERVOUSNESS_ROUNDS
            && (anyChanged(stable) || (round == 0 && !mergeable.isEmpty()));
        round++) {
      keepSales(start);
      for (FlowColumn order : publishedOrders) {
        penaliseSmallChange(order, stable.value(order.quantity()));
      }
      stable = lp.solve(deadline).solution().orElse(stable);
    }
    Stream.concat(publishedOrders.stream(), unpublishedOrders.stream())
        .forEach(order -> lp.restore(order.quantity()));
    sales.forEach(lp::restore);
    if (stable.equals(start)) {
      return start;
    }
    for (FlowColumn order : Stream.concat(publishedOrders.stream(), mergeable.stream()).toList()) {
      if (isUnchanged(order, stable.value(order.quantity()))) {
        lp.fix(order.quantity(), publishedQuantity(order));
      }
    }
    return lp.solve(Deadline.never()).solution().orElse(stable);
  }

  /** On each route that gains several orders, the unpublished orders after the first new one. */
  private List<FlowColumn> mergeable(Solution start) {
    Map<Route, List<FlowColumn>> added =
        unpublishedOrders.stream()
            .filter(order -> start.value(order.quantity()) > PlanTolerances.QUANTITY)
            .collect(Collectors.groupingBy(FlowColumn::route));
    return unpublishedOrders.stream()
        .filter(
            order -> {
              List<FlowColumn> onRoute = added.getOrDefault(order.route(), List.of());
              return onRoute.size() > 1 && order.depart().index() > onRoute.get(0).depart().index();
            })
        .toList();
  }

  private void penaliseSmallChange(FlowColumn order, double value) {
    Variable quantity = order.quantity();
    double before = publishedQuantity(order);
    if (isUnchanged(order, value)) {
      lp.fix(quantity, before);
      return;
    }
    if (Math.abs(value - before) >= SolveTuning.LARGE_CHANGE_SHARE * before) {
      return;
    }
    double perUnit =
        SolveTuning.SMALL_CHANGE_PENALTY
            * published.changeCost(order.route())
            * before
            / Math.max(Math.abs(value - before), order.lot().step());
    boolean grows = value > before;
    lp.setBounds(
        quantity,
        grows ? before : 0,
        Math.min(linear.upper(quantity), grows ? LinearModel.UNLIMITED : before));
    lp.setObjectiveCoefficient(
        quantity, linear.objectiveCoefficient(quantity) + (grows ? -perUnit : perUnit));
  }

  private void keepSales(Solution start) {
    for (Variable sale : sales) {
      lp.setBounds(sale, Math.min(start.value(sale), linear.upper(sale)), linear.upper(sale));
    }
  }

  private static List<Variable> salesOf(PlanModel model) {
    List<Variable> sales = new ArrayList<>();
    for (Market market : model.network().markets()) {
      for (Period t : model.periods()) {
        LinearExpression served = model.served(market.position(), t);
        for (int term = 0; term < served.size(); term++) {
          sales.add(served.variable(term));
        }
      }
    }
    return sales;
  }

  private boolean anyChanged(Solution solution) {
    return publishedOrders.stream()
        .anyMatch(order -> !isUnchanged(order, solution.value(order.quantity())));
  }

  private boolean isUnchanged(FlowColumn order, double value) {
    return Math.abs(value - publishedQuantity(order)) <= PlanTolerances.QUANTITY
        && publishedQuantity(order) <= linear.upper(order.quantity());
  }

  private double publishedQuantity(FlowColumn order) {
    return published.quantity(order.route(), order.depart());
  }
}
