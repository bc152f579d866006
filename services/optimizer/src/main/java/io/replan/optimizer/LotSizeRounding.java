package io.replan.optimizer;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Period;
import io.replan.core.plan.UnitValuation;
import io.replan.lp.Deadline;
import io.replan.lp.LpSolver;
import io.replan.lp.Solution;
import io.replan.lp.Variable;
import io.replan.optimizer.model.FlowColumn;
import io.replan.optimizer.model.FlowColumns;
import io.replan.optimizer.model.PlanModel;
import io.replan.optimizer.model.PlanTolerances;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Rounds orders to their lot sizes, one echelon at a time from the markets upstream, so that each
 * echelon supplies the rounded orders of the one before.
 *
 * <p>The orders into a position are rounded up in order of arrival, and each one's surplus is
 * deducted from the next. To keep the LP feasible, a rounded quantity is not fixed: it becomes an
 * upper bound, with a reward for reaching it. Orders that cannot reach theirs, for lack of stock or
 * capacity, are rounded down at the end.
 */
final class LotSizeRounding {
  private final PlanModel model;
  private final Network network;
  private final LpSolver lp;
  private final Deadline deadline;
  private final List<FlowColumn> orders;
  private final NavigableMap<Integer, Map<Position, List<FlowColumn>>> echelons = new TreeMap<>();

  LotSizeRounding(PlanModel model, LpSolver lp, Deadline deadline, List<FlowColumn> orders) {
    this.model = model;
    this.lp = lp;
    this.deadline = deadline;
    this.orders = orders;
    network = model.network();
    for (FlowColumn order :
        orders.stream().sorted(comparingInt(flow -> flow.arrival().index())).toList()) {
      Position destination = order.route().destination();
      echelons
          .computeIfAbsent(network.sourcing().echelon(destination), e -> new LinkedHashMap<>())
          .computeIfAbsent(destination, p -> new ArrayList<>())
          .add(order);
    }
  }

  /** The largest valid order quantity up to an LP value, allowing for rounding error. */
  static double down(FlowColumn order, double value) {
    return order.lot().down(value + Math.min(PlanTolerances.LOT_SIZE, 0.1 * order.lot().step()));
  }

  /**
   * Returns a solution whose orders all fit their lot sizes. Its objective includes the rewards.
   */
  Optional<Solution> apply(Solution unrounded) {
    Optional<Solution> current = Optional.of(unrounded);
    for (Map<Position, List<FlowColumn>> echelon : echelons.descendingMap().values()) {
      current = current.flatMap(solution -> roundUp(echelon, solution));
    }
    for (int pass = 0; current.isPresent() && !allFit(current.get()); pass++) {
      for (FlowColumn order : orders) {
        double value = current.get().value(order.quantity());
        boolean drop = pass >= SolveTuning.MAX_ROUND_DOWN_PASSES && !fits(order, value);
        lp.setBounds(order.quantity(), 0, drop ? 0 : down(order, value));
      }
      current = lp.solve(deadline).solution();
    }
    return current;
  }

  private Optional<Solution> roundUp(Map<Position, List<FlowColumn>> echelon, Solution solution) {
    boolean moved = false;
    for (var into : echelon.entrySet()) {
      moved |= roundUp(into.getKey(), into.getValue(), solution);
    }
    return moved ? lp.solve(deadline).solution() : Optional.of(solution);
  }

  private boolean roundUp(Position destination, List<FlowColumn> arriving, Solution solution) {
    boolean holdsStock = network.stock(destination) != null;
    double unitValue = maxUnitValue(destination);
    double reward =
        UnitValuation.value(destination, network)
            + UnitValuation.lowestSaleValue(destination, network) * SolveTuning.SALE_REWARD_SHARE;
    double stillNeeded = solution.value(FlowColumns.total(arriving));
    double surplus = 0;
    boolean moved = false;
    for (FlowColumn order : arriving) {
      Variable quantity = order.quantity();
      double value = solution.value(quantity);
      double rounded =
          value > PlanTolerances.SOLVER_NOISE
              ? round(order, solution, surplus, stillNeeded, unitValue)
              : 0;
      surplus = holdsStock ? surplus + rounded - value : 0;
      stillNeeded -= rounded;
      moved |= Math.abs(rounded - value) > PlanTolerances.SOLVER_NOISE;
      lp.setBounds(quantity, 0, rounded);
      if (rounded > 0) {
        // A purchase uses no stock, so only a commitment should keep it below its bound.
        boolean bought = network.buys(order.route());
        lp.setObjectiveCoefficient(
            quantity,
            bought
                ? model.objectiveTerms().violationPrice() * SolveTuning.PURCHASE_REWARD_SHARE
                : reward);
      }
    }
    return moved;
  }

  private double round(
      FlowColumn order, Solution solution, double surplus, double stillNeeded, double unitValue) {
    double value = solution.value(order.quantity());
    Route route = order.route();
    double published = model.problem().published().quantity(route, order.depart());
    if (Math.abs(value - published) <= PlanTolerances.SOLVER_NOISE && fits(order, value)) {
      return down(order, value);
    }
    boolean atMinSupply = atMinSupply(route.from(), order.depart(), solution);
    double need = atMinSupply ? value : value - surplus;
    double down = down(order, Math.max(0, need));
    double up = Math.min(order.lot().up(need), model.linear().upper(order.quantity()));
    // A last lot that exceeds the remaining need is ordered only if its sales cover its cost.
    double cost = (up - down) * network.sourcing().landedCost(route);
    boolean pays = atMinSupply || stillNeeded >= up || (stillNeeded - down) * unitValue >= cost;
    return pays && need - down > PlanTolerances.LOT_SIZE * Math.min(1, order.lot().step())
        ? up
        : down;
  }

  /** Whether rounding a site's orders down could take it below its minimum supply. */
  private boolean atMinSupply(SiteId site, Period t, Solution solution) {
    double minSupply = network.site(site).minSupply();
    if (minSupply == 0) {
      return false;
    }
    double afterRoundingDown = 0;
    for (FlowColumn flow : model.flows().leaving(site, t)) {
      afterRoundingDown += Math.max(0, solution.value(flow.quantity()) - flow.lot().minimum());
    }
    return afterRoundingDown < minSupply;
  }

  /** The most that one more unit here can earn or save. */
  private double maxUnitValue(Position position) {
    double max = UnitValuation.lowestSaleValue(position, network);
    for (var fed : network.sourcing().marketsFedBy(position).entrySet()) {
      Market market = requireNonNull(network.market(fed.getKey()));
      int periodsShort = market.backorders() ? model.periods().size() : 1;
      double sale =
          market.minFill() > 0
              ? model.objectiveTerms().violationPrice()
              : market.price() + periodsShort * market.shortageCost();
      boolean sameItem = fed.getKey().item().equals(position.item());
      max = Math.max(max, sameItem ? sale : sale / fed.getValue());
    }
    return max;
  }

  private boolean allFit(Solution solution) {
    return orders.stream().allMatch(order -> fits(order, solution.value(order.quantity())));
  }

  static boolean fits(FlowColumn order, double value) {
    return Math.abs(value - down(order, value)) <= PlanTolerances.LOT_SIZE;
  }
}
