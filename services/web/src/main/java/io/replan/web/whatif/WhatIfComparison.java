package io.replan.web.whatif;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toMap;

import io.replan.core.alerts.AlertConditions;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Statement;
import io.replan.core.risk.PlanRisk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * A scenario's plan compared with the live plan.
 *
 * @param revision the live revision whose snapshot the scenario started from
 * @param routes the routes on which the quantity ordered differs, the largest difference first
 */
@Schema(name = "Comparison")
public record WhatIfComparison(
    long revision,
    String currency,
    List<Measure> measures,
    List<RouteChange> routes,
    int routesChanged) {
  private static final int MAX_ROUTES = 200;
  private static final double QUANTITY_TOLERANCE = 1e-6;

  /**
   * One figure of both plans.
   *
   * @param unit money, share or count
   */
  public record Measure(String name, String unit, double live, double scenario) {
    public double change() {
      return scenario - live;
    }
  }

  /** What both plans order on one route, over the horizon. */
  @Schema(name = "Shift")
  public record RouteChange(
      String from, String to, String item, String mode, double live, double scenario) {
    public double change() {
      return scenario - live;
    }
  }

  static WhatIfComparison of(long revision, PlanProjection live, PlanProjection scenario) {
    List<Measure> measures = new ArrayList<>();
    var liveRisk = new PlanRisk(live);
    var scenarioRisk = new PlanRisk(scenario);
    measures.add(
        new Measure(
            "money-at-risk",
            "money",
            AlertConditions.moneyAtRisk(live.problem(), liveRisk),
            AlertConditions.moneyAtRisk(scenario.problem(), scenarioRisk)));
    measures.add(
        new Measure(
            "profit-with-closing-stock",
            "money",
            outcome(live, liveRisk),
            outcome(scenario, scenarioRisk)));
    measures.add(new Measure("fill-rate", "share", live.fillRate(), scenario.fillRate()));
    measures.add(new Measure("orders", "count", orders(live), orders(scenario)));
    measures.add(money("profit", live, scenario, plan -> plan.statement().profit()));
    measures.add(money("closing-stock", live, scenario, WhatIfComparison::closingValue));
    for (Statement.Line line : Statement.Line.values()) {
      Measure measure =
          money(line.keyword(), live, scenario, plan -> plan.statement().amount(line));
      if (line != Statement.Line.CHANGE_COSTS && (measure.live() != 0 || measure.scenario() != 0)) {
        measures.add(measure);
      }
    }
    measures.add(money("objective", live, scenario, WhatIfComparison::objective));
    measures.add(new Measure("gap", "share", live.plan().gap(), scenario.plan().gap()));
    List<RouteChange> changes = routeChanges(totals(live), totals(scenario));
    return new WhatIfComparison(
        revision,
        live.problem().network().settings().currency(),
        measures,
        changes.stream().limit(MAX_ROUTES).toList(),
        changes.size());
  }

  private static Measure money(
      String name,
      PlanProjection live,
      PlanProjection scenario,
      ToDoubleFunction<PlanProjection> amount) {
    return new Measure(name, "money", amount.applyAsDouble(live), amount.applyAsDouble(scenario));
  }

  /**
   * Profit plus closing stock, less the margin of the sales that will be lost just after the
   * horizon.
   */
  private static double outcome(PlanProjection plan, PlanRisk risk) {
    return plan.statement().profit() + closingValue(plan) - risk.laterLostMargin();
  }

  /**
   * The landed cost of what is in stock or in transit at the end of the horizon. Profit includes
   * that cost but gives no credit for the goods, so by profit alone a supplier outage can look like
   * a saving.
   */
  private static double closingValue(PlanProjection projection) {
    Problem problem = projection.problem();
    Period last = problem.horizon().last();
    double value = 0;
    for (Position position : projection.positions()) {
      double arrivingLater =
          problem.firm().arrivals(position).tailMap(last.index(), false).values().stream()
              .mapToDouble(Double::doubleValue)
              .sum();
      value +=
          (projection.stock(position, last) + arrivingLater)
              * problem.network().sourcing().landedCost(position);
    }
    for (Plan.Flow flow : projection.plan().flows()) {
      if (!problem.horizon().contains(problem.arrival(flow.route(), flow.period()))) {
        value +=
            flow.quantity() * problem.network().sourcing().landedCost(flow.route().destination());
      }
    }
    return value;
  }

  /**
   * The objective without change costs, which are not comparable: the two plans measure them
   * against different published plans.
   */
  private static double objective(PlanProjection projection) {
    return projection.plan().objective()
        + projection.statement().amount(Statement.Line.CHANGE_COSTS);
  }

  private static double orders(PlanProjection projection) {
    Network network = projection.problem().network();
    return (double)
        projection.plan().flows().stream().filter(flow -> !network.delivers(flow.route())).count();
  }

  private static Map<Route, Double> totals(PlanProjection projection) {
    return projection.plan().flows().stream()
        .collect(toMap(Plan.Flow::route, Plan.Flow::quantity, Double::sum, LinkedHashMap::new));
  }

  private static List<RouteChange> routeChanges(
      Map<Route, Double> live, Map<Route, Double> scenario) {
    return Stream.concat(live.keySet().stream(), scenario.keySet().stream())
        .distinct()
        .map(
            route ->
                new RouteChange(
                    route.from().value(),
                    route.to().value(),
                    route.item().value(),
                    route.mode(),
                    live.getOrDefault(route, 0.0),
                    scenario.getOrDefault(route, 0.0)))
        .filter(route -> Math.abs(route.change()) > QUANTITY_TOLERANCE)
        .sorted(comparingDouble(route -> -Math.abs(route.change())))
        .toList();
  }
}
