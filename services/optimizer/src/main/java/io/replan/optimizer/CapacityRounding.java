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
 * Makes production whole where a plant has no hours left to round it up, while all other orders can
 * still move. Another shift then makes what this one gives up, and the transfers follow in whole
 * units. Left to {@link LotSizeRounding}, each such fraction would end as a lost sale.
 */
final class CapacityRounding {
  /** What one round moves may fill another shift. */
  private static final int MOST_ROUNDS = 6;

  private final PlanModel model;
  private final LpSolver program;
  private final Deadline deadline;
  private final Predicate<FlowColumn> byTheUnit;

  /** Settles only the orders that go by the unit; a large lot is too much to move elsewhere. */
  CapacityRounding(
      PlanModel model, LpSolver program, Deadline deadline, Predicate<FlowColumn> byTheUnit) {
    this.model = model;
    this.program = program;
    this.deadline = deadline;
    this.byTheUnit = byTheUnit;
  }

  /** A solution whose full shifts make whole units. Their orders are left capped in the program. */
  Solution from(Solution unrounded) {
    Solution solution = unrounded;
    for (int round = 0; round < MOST_ROUNDS && !deadline.passed() && capAll(solution); round++) {
      solution = program.solve(deadline).solution().orElse(solution);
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
    List<Share> shares =
        model.flows().made(plant.id(), t).stream()
            .filter(byTheUnit)
            .map(order -> shareOf(order, solution))
            .sorted(comparingDouble(Share::fraction).reversed())
            .toList();
    double free = model.problem().hoursRoom(plant, t) - solution.value(model.hours(plant.id(), t));
    double wanted = 0;
    for (Share share : shares) {
      free += share.fraction() * share.hoursAUnit();
      wanted += share.fraction() > 0 ? share.hoursAUnit() : 0;
    }
    if (wanted == 0 || wanted <= free) {
      return false;
    }
    for (Share share : shares) {
      FlowColumn order = share.order();
      double cap = share.whole();
      if (share.fraction() > 0 && share.hoursAUnit() <= free) {
        free -= share.hoursAUnit();
        cap = Math.min(cap + order.lot().step(), model.linear().upper(order.quantity()));
      }
      program.setBounds(order.quantity(), 0, LotSizeRounding.down(order, cap));
    }
    return true;
  }

  private Share shareOf(FlowColumn order, Solution solution) {
    double value = solution.value(order.quantity());
    double whole = LotSizeRounding.down(order, value);
    double unit = order.lot().step();
    double rate = requireNonNull(model.network().recipe(order.route().origin())).unitsPerHour();
    return new Share(
        order, whole, LotSizeRounding.fits(order, value) ? 0 : (value - whole) / unit, unit / rate);
  }

  /** An order's part of a shift: a whole quantity, and a fraction of one unit more. */
  private record Share(FlowColumn order, double whole, double fraction, double hoursAUnit) {}
}
