package io.replan.design.scenarios;

import io.replan.core.network.Route;
import io.replan.simulator.statistics.MeanEstimate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A scenario's results, one for each draw of demand. */
public record ScenarioResults(ScenarioNetwork scenario, List<ScenarioRunResult> draws) {
  public double[] each(ToDoubleFunction<ScenarioRunResult> figure) {
    return draws.stream().mapToDouble(figure).toArray();
  }

  public MeanEstimate of(ToDoubleFunction<ScenarioRunResult> figure) {
    return MeanEstimate.of(each(figure));
  }

  /** The paired difference of a figure: this scenario's minus the other's, for each draw. */
  public MeanEstimate differenceFrom(
      ScenarioResults other, ToDoubleFunction<ScenarioRunResult> figure) {
    return MeanEstimate.ofDifference(each(figure), other.each(figure));
  }

  public double min(ToDoubleFunction<ScenarioRunResult> figure) {
    return Arrays.stream(each(figure)).min().orElseThrow();
  }

  public double max(ToDoubleFunction<ScenarioRunResult> figure) {
    return Arrays.stream(each(figure)).max().orElseThrow();
  }

  /** The mean quantity on each route in use. */
  public Map<Route, Double> flows() {
    Map<Route, Double> mean = new LinkedHashMap<>();
    draws.forEach(
        draw ->
            draw.flows()
                .forEach(
                    (route, quantity) -> mean.merge(route, quantity / draws.size(), Double::sum)));
    return mean;
  }
}
