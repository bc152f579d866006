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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Fits orders to their lot sizes, an echelon at a time from the markets up, so that each echelon
 * supplies the rounded orders of the one below.
 *
 * <p>The orders into a position are rounded up in the order of their arrival, and what one brings
 * too much is taken off the next. A rounded quantity is only an upper bound with a reward for
 * reaching it, so the program stays feasible; an order that stock or capacity holds back is rounded
 * down at the end.
 */
final class LotSizeRounding {
  private static final double NOISE = 1e-7;

  /** How far an order may be from its lot size and still fit. */
  static final double CRUMB = 2e-6;

  /** After this many passes, an order that still does not fit is dropped. */
  private static final int PATIENCE = 25;

  private final PlanModel model;
  private final Network network;
  private final LpSolver program;
  private final Deadline deadline;
  private final List<FlowColumn> orders;
  private final NavigableMap<Integer, Map<Position, List<FlowColumn>>> echelons = new TreeMap<>();

  LotSizeRounding(PlanModel model, LpSolver program, Deadline deadline, List<FlowColumn> orders) {
    this.model = model;
    this.program = program;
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

  /** The largest quantity that can be ordered within a solver's value. */
  static double down(FlowColumn order, double value) {
    return order.lot().down(value + Math.min(CRUMB, 0.1 * order.lot().step()));
  }

  /** A solution whose orders all fit. Its objective includes the rewards. */
  Optional<Solution> from(Solution unrounded) {
    Optional<Solution> current = Optional.of(unrounded);
    for (Map<Position, List<FlowColumn>> echelon : echelons.descendingMap().values()) {
      current = current.flatMap(solution -> roundUp(echelon, solution));
    }
    for (int pass = 0; current.isPresent() && !allFit(current.get()); pass++) {
      for (FlowColumn order : orders) {
        double value = current.get().value(order.quantity());
        boolean hopeless = pass >= PATIENCE && !fits(order, value);
        program.setBounds(order.quantity(), 0, hopeless ? 0 : down(order, value));
      }
      current = program.solve(deadline).solution();
    }
    return current;
  }

  private Optional<Solution> roundUp(Map<Position, List<FlowColumn>> echelon, Solution solution) {
    boolean moved = false;
    for (var into : echelon.entrySet()) {
      moved |= roundUp(into.getKey(), into.getValue(), solution);
    }
    return moved ? program.solve(deadline).solution() : Optional.of(solution);
  }

  private boolean roundUp(Position destination, List<FlowColumn> arriving, Solution solution) {
    boolean holds = network.stock(destination) != null;
    double worth = mostWorth(destination);
    double reward =
        UnitValuation.value(destination, network)
            + UnitValuation.lowestSaleValue(destination, network) / 2;
    double stillNeeded = solution.value(FlowColumns.total(arriving));
    double surplus = 0;
    boolean moved = false;
    for (FlowColumn order : arriving) {
      Variable quantity = order.quantity();
      double value = solution.value(quantity);
      double rounded = value > NOISE ? round(order, solution, surplus, stillNeeded, worth) : 0;
      surplus = holds ? surplus + rounded - value : 0;
      stillNeeded -= rounded;
      moved |= Math.abs(rounded - value) > NOISE;
      program.setBounds(quantity, 0, rounded);
      if (rounded > 0) {
        // A purchase takes stock from nobody, so only a commitment may hold it back.
        boolean bought = network.buys(order.route());
        program.setObjectiveCoefficient(
            quantity, bought ? model.objectiveTerms().violationPrice() / 4 : reward);
      }
    }
    return moved;
  }

  private double round(
      FlowColumn order, Solution solution, double surplus, double stillNeeded, double worth) {
    double value = solution.value(order.quantity());
    Route route = order.route();
    double published = model.problem().published().quantity(route, order.depart());
    if (Math.abs(value - published) <= NOISE && fits(order, value)) {
      return down(order, value);
    }
    boolean owed = owed(route.from(), order.depart(), solution);
    double need = owed ? value : value - surplus;
    double down = down(order, Math.max(0, need));
    double up = Math.min(order.lot().up(need), model.linear().upper(order.quantity()));
    // The last lot may bring more than the rest of the horizon uses, and has to pay for itself.
    double cost = (up - down) * network.sourcing().landedCost(route);
    boolean pays = owed || stillNeeded >= up || (stillNeeded - down) * worth >= cost;
    return pays && need - down > CRUMB * Math.min(1, order.lot().step()) ? up : down;
  }

  /** Whether rounding a site's orders down could take it below its minimum supply. */
  private boolean owed(SiteId site, Period t, Solution solution) {
    double least = network.site(site).minSupply();
    if (least == 0) {
      return false;
    }
    double certain = 0;
    for (FlowColumn flow : model.flows().leaving(site, t)) {
      certain += Math.max(0, solution.value(flow.quantity()) - flow.lot().minimum());
    }
    return certain < least;
  }

  /** The most that one more unit here can earn or save. */
  private double mostWorth(Position position) {
    double most = UnitValuation.lowestSaleValue(position, network);
    for (var fed : network.sourcing().marketsFedBy(position).entrySet()) {
      Market market = requireNonNull(network.market(fed.getKey()));
      int periodsShort = market.backorders() ? model.periods().size() : 1;
      double sale =
          market.minFill() > 0
              ? model.objectiveTerms().violationPrice()
              : market.price() + periodsShort * market.shortageCost();
      boolean sameItem = fed.getKey().item().equals(position.item());
      most = Math.max(most, sameItem ? sale : sale / fed.getValue());
    }
    return most;
  }

  private boolean allFit(Solution solution) {
    return orders.stream().allMatch(order -> fits(order, solution.value(order.quantity())));
  }

  static boolean fits(FlowColumn order, double value) {
    return Math.abs(value - down(order, value)) <= CRUMB;
  }
}
