package io.replan.optimizer.model;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanningProblem;
import io.replan.lp.LinearExpression;
import io.replan.lp.LinearModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A column for each route and period in which something can usefully start, bounded by the route's
 * room and charged its unit cost.
 */
public final class FlowColumns {
  private final PlanningProblem problem;
  private final LinearModel linear;
  private final ObjectiveTerms objectiveTerms;
  private final List<FlowColumn> all = new ArrayList<>();
  private final Map<Position, List<FlowColumn>> into = new HashMap<>();
  private final Map<SiteId, List<List<FlowColumn>>> leaving = new HashMap<>();
  private final Map<SiteId, List<List<FlowColumn>>> made = new HashMap<>();

  FlowColumns(
      PlanningProblem problem,
      TerminalObjective goal,
      LinearModel linear,
      ObjectiveTerms accounts) {
    this.problem = problem;
    this.linear = linear;
    this.objectiveTerms = accounts;
    Network network = problem.network();
    List<Period> periods = problem.horizon().periods();
    for (Route route : network.routes()) {
      LotSize lot = problem.lotSize(route);
      // Any other flow that lands after the horizon still empties a stock or fills idle hours.
      boolean usefulLate =
          !network.buys(route)
              || network.site(route.from()).minSupply() > 0
              || goal.maxUsefulClosingStock(route.destination()) > 0;
      for (Period t : periods) {
        Period arrival = problem.arrival(route, t);
        if (usefulLate
            || problem.horizon().contains(arrival)
            || problem.published().quantity(route, t) > 0) {
          add(route, t, arrival, lot);
        }
      }
    }
  }

  /** Every column, by route and then by period. */
  public List<FlowColumn> all() {
    return Collections.unmodifiableList(all);
  }

  /** What ends at a position, within the horizon or after it. */
  public List<FlowColumn> into(Position position) {
    return into.getOrDefault(position, List.of());
  }

  /** What leaves a site on lanes. */
  public List<FlowColumn> leaving(SiteId site, Period t) {
    return in(leaving, site, t);
  }

  /** What a plant starts to make. */
  public List<FlowColumn> made(SiteId plant, Period t) {
    return in(made, plant, t);
  }

  /** A new sum of these columns. */
  public static LinearExpression total(Collection<FlowColumn> flows) {
    LinearExpression total = new LinearExpression();
    flows.forEach(flow -> total.add(flow.quantity()));
    return total;
  }

  private void add(Route route, Period t, Period arrival, LotSize lot) {
    boolean order = !problem.network().delivers(route);
    double room = problem.room(route, t);
    if (!route.makes()) {
      room = Math.min(room, problem.outflowRoom(route.origin(), t));
      room = Math.min(room, problem.throughputRoom(problem.network().site(route.from()), t));
    }
    room = order ? lot.down(room) : room;
    if (room <= 0) {
      return;
    }
    FlowColumn flow = new FlowColumn(route, t, arrival, linear.variable(0, room), lot, order);
    objectiveTerms.profit().add(flow.quantity(), -problem.unitCost(route, t).total());
    all.add(flow);
    into.computeIfAbsent(route.destination(), p -> new ArrayList<>()).add(flow);
    (route.makes() ? made : leaving)
        .computeIfAbsent(route.from(), site -> listPerPeriod())
        .get(t.index())
        .add(flow);
  }

  private List<List<FlowColumn>> listPerPeriod() {
    return Stream.<List<FlowColumn>>generate(ArrayList::new)
        .limit(problem.horizon().length())
        .toList();
  }

  private static List<FlowColumn> in(
      Map<SiteId, List<List<FlowColumn>>> index, SiteId site, Period t) {
    List<List<FlowColumn>> byPeriod = index.get(site);
    return byPeriod == null ? List.of() : byPeriod.get(t.index());
  }
}
