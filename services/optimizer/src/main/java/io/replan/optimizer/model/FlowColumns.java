package io.replan.optimizer.model;

import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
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
 * The flow variables: one for each route and period in which a flow could be useful, bounded by the
 * remaining capacity and charged the route's unit cost.
 */
public final class FlowColumns {
  private final Problem problem;
  private final LinearModel linear;
  private final ObjectiveTerms objectiveTerms;
  private final List<FlowColumn> all = new ArrayList<>();
  private final Map<Position, List<FlowColumn>> into = new HashMap<>();
  private final Map<SiteId, List<List<FlowColumn>>> leaving = new HashMap<>();
  private final Map<SiteId, List<List<FlowColumn>>> made = new HashMap<>();

  FlowColumns(
      Problem problem,
      TerminalObjective terminal,
      LinearModel linear,
      ObjectiveTerms objectiveTerms) {
    this.problem = problem;
    this.linear = linear;
    this.objectiveTerms = objectiveTerms;
    Network network = problem.network();
    List<Period> periods = problem.horizon().periods();
    for (Route route : network.routes()) {
      LotSize lot = problem.lotSize(route);
      // Of the flows that arrive after the horizon, only a purchase can be useless.
      boolean usefulLate =
          !network.buys(route)
              || network.site(route.from()).minSupply() > 0
              || terminal.maxUsefulClosingStock(route.destination()) > 0;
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

  /** The flows into a position, including those that arrive after the horizon. */
  public List<FlowColumn> into(Position position) {
    return into.getOrDefault(position, List.of());
  }

  /** The flows that leave a site on lanes in a period. */
  public List<FlowColumn> leaving(SiteId site, Period t) {
    return in(leaving, site, t);
  }

  /** The production that a plant starts in a period. */
  public List<FlowColumn> made(SiteId plant, Period t) {
    return in(made, plant, t);
  }

  /** A new expression for the total of these flows. */
  public static LinearExpression total(Collection<FlowColumn> flows) {
    LinearExpression total = new LinearExpression();
    flows.forEach(flow -> total.add(flow.quantity()));
    return total;
  }

  private void add(Route route, Period t, Period arrival, LotSize lot) {
    boolean order = !problem.network().delivers(route);
    double capacity = problem.room(route, t);
    if (!route.makes()) {
      capacity = Math.min(capacity, problem.outflowRoom(route.origin(), t));
      capacity =
          Math.min(capacity, problem.throughputRoom(problem.network().site(route.from()), t));
    }
    capacity = order ? lot.down(capacity) : capacity;
    if (capacity <= 0) {
      return;
    }
    FlowColumn flow = new FlowColumn(route, t, arrival, linear.variable(0, capacity), lot, order);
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
