package io.replan.design.scenarios;

import io.replan.core.network.Route;
import io.replan.simulator.statistics.Estimate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A variant's tallies, one for each draw. */
public record Results(Variant variant, List<Tally> draws) {
  public double[] each(ToDoubleFunction<Tally> figure) {
    return draws.stream().mapToDouble(figure).toArray();
  }

  public Estimate of(ToDoubleFunction<Tally> figure) {
    return Estimate.of(each(figure));
  }

  /** By how much a figure exceeds another variant's, draw by draw. */
  public Estimate differenceFrom(Results other, ToDoubleFunction<Tally> figure) {
    return Estimate.ofDifference(each(figure), other.each(figure));
  }

  public double min(ToDoubleFunction<Tally> figure) {
    return Arrays.stream(each(figure)).min().orElseThrow();
  }

  public double max(ToDoubleFunction<Tally> figure) {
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
