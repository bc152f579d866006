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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gathers a revision's changes onto few orders. A charge per unit does not mind a hundred orders
 * that each move by one, but people do: each is a message to act on.
 *
 * <pre>
 * touching an order costs up to 5 · change_cost · published, however little it moves
 * </pre>
 *
 * That is spread over the relaxation's own move, so small moves become dear and are taken back,
 * while stock and the large moves take up the difference. Likewise, new orders on one route join
 * the first of them where that is nearly free. No sale is given up for either, and no purchase is
 * made that the relaxation does without.
 */
final class NervousnessReduction {
  private static final double CRUMB = 1e-6;
  private static final int ROUNDS = 2;

  /** A small move costs as much as moving its whole order this many times. */
  private static final double NUISANCE = 5;

  /** A move by this share of its order or more pays by the unit alone. */
  private static final double LARGE_MOVE = 0.5;

  private final PlanModel model;
  private final LinearModel linear;
  private final LpSolver program;
  private final PublishedPlan published;
  private final List<FlowColumn> charged;
  private final List<FlowColumn> unpublished;
  private final List<Variable> sales;

  NervousnessReduction(PlanModel model, LpSolver program) {
    this.model = model;
    this.program = program;
    linear = model.linear();
    published = model.problem().published();
    List<FlowColumn> orders =
        model.flows().all().stream()
            .filter(flow -> flow.order() && published.changeCost(flow.route()) > 0)
            .toList();
    charged = orders.stream().filter(order -> before(order) > 0).toList();
    unpublished = orders.stream().filter(order -> before(order) == 0).toList();
    sales = salesOf(model);
  }

  /** A solution that moves fewer orders. Those that stay are left fixed in the program. */
  Solution from(Solution relaxed, Deadline deadline) {
    Solution calm = relaxed;
    List<FlowColumn> followers = followers(relaxed);
    for (FlowColumn order : followers) {
      double nuisance = NUISANCE * published.changeCost(order.route());
      program.setObjectiveCoefficient(
          order.quantity(), linear.objectiveCoefficient(order.quantity()) - nuisance);
    }
    for (FlowColumn order : unpublished) {
      if (model.network().buys(order.route()) && relaxed.value(order.quantity()) <= CRUMB) {
        program.fix(order.quantity(), 0);
      }
    }
    for (int round = 0;
        round < ROUNDS && (anyMoved(calm) || (round == 0 && !followers.isEmpty()));
        round++) {
      keepSales(relaxed);
      for (FlowColumn order : charged) {
        charge(order, calm.value(order.quantity()));
      }
      calm = program.solve(deadline).solution().orElse(calm);
    }
    Stream.concat(charged.stream(), unpublished.stream())
        .forEach(order -> program.restore(order.quantity()));
    sales.forEach(program::restore);
    if (calm.equals(relaxed)) {
      return relaxed;
    }
    for (FlowColumn order : Stream.concat(charged.stream(), followers.stream()).toList()) {
      if (stays(order, calm.value(order.quantity()))) {
        program.fix(order.quantity(), before(order));
      }
    }
    return program.solve(Deadline.never()).solution().orElse(calm);
  }

  /** On a route that gains several orders, the empty periods after the first of them. */
  private List<FlowColumn> followers(Solution relaxed) {
    Map<Route, List<FlowColumn>> added =
        unpublished.stream()
            .filter(order -> relaxed.value(order.quantity()) > CRUMB)
            .collect(Collectors.groupingBy(FlowColumn::route));
    return unpublished.stream()
        .filter(
            order -> {
              List<FlowColumn> onRoute = added.getOrDefault(order.route(), List.of());
              return onRoute.size() > 1 && order.depart().index() > onRoute.get(0).depart().index();
            })
        .toList();
  }

  private void charge(FlowColumn order, double value) {
    Variable quantity = order.quantity();
    double before = before(order);
    if (stays(order, value)) {
      program.fix(quantity, before);
      return;
    }
    if (Math.abs(value - before) >= LARGE_MOVE * before) {
      return;
    }
    double perUnit =
        NUISANCE
            * published.changeCost(order.route())
            * before
            / Math.max(Math.abs(value - before), order.lot().step());
    boolean grows = value > before;
    program.setBounds(
        quantity,
        grows ? before : 0,
        Math.min(linear.upper(quantity), grows ? LinearModel.UNLIMITED : before));
    program.setObjectiveCoefficient(
        quantity, linear.objectiveCoefficient(quantity) + (grows ? -perUnit : perUnit));
  }

  private void keepSales(Solution relaxed) {
    for (Variable sale : sales) {
      program.setBounds(
          sale, Math.min(relaxed.value(sale), linear.upper(sale)), linear.upper(sale));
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

  private boolean anyMoved(Solution solution) {
    return charged.stream().anyMatch(order -> !stays(order, solution.value(order.quantity())));
  }

  private boolean stays(FlowColumn order, double value) {
    return Math.abs(value - before(order)) <= CRUMB
        && before(order) <= linear.upper(order.quantity());
  }

  private double before(FlowColumn order) {
    return published.quantity(order.route(), order.depart());
  }
}
