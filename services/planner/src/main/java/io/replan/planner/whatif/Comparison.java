package io.replan.planner.whatif;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toMap;

import io.replan.core.network.Network;
import io.replan.core.network.Route;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Projection;
import io.replan.core.plan.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A scenario's plan beside the live one.
 *
 * @param revision the live revision whose status was copied
 * @param routes where the quantity ordered differs, the largest difference first
 */
public record Comparison(
    long revision, String currency, List<Measure> measures, List<Shift> routes, int routesChanged) {
  private static final int ROUTES_SHOWN = 200;
  private static final double CRUMB = 1e-6;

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
  public record Shift(
      String from, String to, String item, String mode, double live, double scenario) {
    public double change() {
      return scenario - live;
    }
  }

  static Comparison of(long revision, Projection live, Projection scenario) {
    List<Measure> measures = new ArrayList<>();
    measures.add(
        new Measure("profit", "money", live.statement().profit(), scenario.statement().profit()));
    measures.add(new Measure("fill-rate", "share", live.fillRate(), scenario.fillRate()));
    measures.add(new Measure("orders", "count", orders(live), orders(scenario)));
    for (Statement.Line line : Statement.Line.values()) {
      var measure =
          new Measure(
              line.keyword(),
              "money",
              live.statement().amount(line),
              scenario.statement().amount(line));
      if ((line.cost() || line == Statement.Line.REVENUE)
          && (measure.live() != 0 || measure.scenario() != 0)) {
        measures.add(measure);
      }
    }
    measures.add(new Measure("gap", "share", live.plan().gap(), scenario.plan().gap()));
    List<Shift> shifts = shifts(totals(live), totals(scenario));
    return new Comparison(
        revision,
        live.problem().network().settings().currency(),
        measures,
        shifts.stream().limit(ROUTES_SHOWN).toList(),
        shifts.size());
  }

  private static double orders(Projection projection) {
    Network network = projection.problem().network();
    return (double)
        projection.plan().flows().stream().filter(flow -> !network.delivers(flow.route())).count();
  }

  private static Map<Route, Double> totals(Projection projection) {
    return projection.plan().flows().stream()
        .collect(toMap(Plan.Flow::route, Plan.Flow::quantity, Double::sum, LinkedHashMap::new));
  }

  private static List<Shift> shifts(Map<Route, Double> live, Map<Route, Double> scenario) {
    return Stream.concat(live.keySet().stream(), scenario.keySet().stream())
        .distinct()
        .map(
            route ->
                new Shift(
                    route.from().value(),
                    route.to().value(),
                    route.item().value(),
                    route.mode(),
                    live.getOrDefault(route, 0.0),
                    scenario.getOrDefault(route, 0.0)))
        .filter(shift -> Math.abs(shift.change()) > CRUMB)
        .sorted(comparingDouble(shift -> -Math.abs(shift.change())))
        .toList();
  }
}
