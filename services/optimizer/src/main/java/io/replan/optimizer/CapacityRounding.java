package io.replan.optimizer;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;

import io.replan.core.network.Site;
import io.replan.core.plan.Period;
import io.replan.lp.Deadline;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.PlanModel;
import java.util.List;
import java.util.function.Predicate;

/**
 * Rounds production to whole units in the shifts that have no hours left to round it up.
 *
 * <p>It runs before {@link LotSizeRounding}, while all other orders can still move, so that another
 * shift can make what a full one rounds off. Later, each such fraction would become a lost sale.
 *
 * @param byTheUnit the orders to round: a large lot cannot move so easily
 */
record CapacityRounding(
    PlanModel model, LpSolver lp, Deadline deadline, Predicate<FlowColumn> byTheUnit) {
  /** Returns a solution whose full shifts make whole units, and leaves their orders capped. */
  Solution apply(Solution unrounded) {
    Solution solution = unrounded;
    for (int round = 0;
        round < SolveTuning.MAX_CAPACITY_ROUNDS && !deadline.passed() && capAll(solution);
        round++) {
      solution = lp.solve(deadline).solution().orElse(solution);
    }
    return solution;
  }

  private boolean capAll(Solution solution) {
    boolean capped = false;
    for (Site plant : model.network().sites()) {
      if (Double.isFinite(plant.shift().hours())) {
        for (Period t : model.periods()) {
          capped |= capIfFull(plant, t, solution);
        }
      }
    }
    return capped;
  }

  /** Rounds a shift down, and gives the hours that this frees to the largest fractions. */
  private boolean capIfFull(Site plant, Period t, Solution solution) {
    List<Production> shift =
        model.flows().made(plant.id(), t).stream()
            .filter(byTheUnit)
            .map(order -> productionOf(order, solution))
            .sorted(comparingDouble(Production::fraction).reversed())
            .toList();
    double freeHours =
        model.problem().hoursRoom(plant, t) - solution.value(model.hours(plant.id(), t));
    double hoursToRoundUp = 0;
    for (Production production : shift) {
      freeHours += production.fraction() * production.hoursPerUnit();
      hoursToRoundUp += production.fraction() > 0 ? production.hoursPerUnit() : 0;
    }
    if (hoursToRoundUp == 0 || hoursToRoundUp <= freeHours) {
      return false;
    }
    for (Production production : shift) {
      FlowColumn order = production.order();
      double cap = production.whole();
      if (production.fraction() > 0 && production.hoursPerUnit() <= freeHours) {
        freeHours -= production.hoursPerUnit();
        cap = Math.min(cap + order.lot().step(), model.linear().upper(order.quantity()));
      }
      lp.setBounds(order.quantity(), 0, LotSizeRounding.down(order, cap));
    }
    return true;
  }

  private Production productionOf(FlowColumn order, Solution solution) {
    double value = solution.value(order.quantity());
    double whole = LotSizeRounding.down(order, value);
    double unit = order.lot().step();
    double rate = requireNonNull(model.network().recipe(order.route().origin())).unitsPerHour();
    return new Production(
        order, whole, LotSizeRounding.fits(order, value) ? 0 : (value - whole) / unit, unit / rate);
  }

  /** An order's quantity, split into its whole units and the fraction of one more. */
  private record Production(FlowColumn order, double whole, double fraction, double hoursPerUnit) {}
}
