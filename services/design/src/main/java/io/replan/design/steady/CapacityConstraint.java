package io.replan.design.steady;

import io.replan.core.network.KeywordEnum;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.lp.LinearExpression;
import io.replan.lp.Variable;
import java.util.Map;
import java.util.function.Function;

/**
 * A limit on the flows of one period: Σ usePerUnit[route] · flow[route] + fixedUse ≤ limit.
 *
 * @param subject what is limited: the site, an item there, or a lane
 * @param fixedUse the capacity that the site's own markets use
 */
public record CapacityConstraint(
    Kind kind,
    SiteId site,
    String subject,
    double limit,
    Map<Route, Double> usePerUnit,
    double fixedUse) {
  private static final double TOLERANCE = 1e-6;

  /** The column that states the limit. */
  public enum Kind implements KeywordEnum {
    THROUGHPUT,
    STORAGE,
    HOURS,
    SUPPLY_CAPACITY,
    LANE_CAPACITY
  }

  public double used(Map<Route, Double> flows) {
    return fixedUse
        + usePerUnit.entrySet().stream()
            .mapToDouble(use -> use.getValue() * flows.getOrDefault(use.getKey(), 0.0))
            .sum();
  }

  public boolean filledBy(Map<Route, Double> flows) {
    return used(flows) >= limit * (1 - TOLERANCE);
  }

  public boolean exceededBy(Map<Route, Double> flows) {
    return used(flows) > limit * (1 + TOLERANCE) + TOLERANCE;
  }

  /** The variable part of the left side, Σ usePerUnit[route] · flow[route]. */
  public LinearExpression over(Function<Route, Variable> flow) {
    LinearExpression sum = new LinearExpression();
    usePerUnit.forEach((route, each) -> sum.add(flow.apply(route), each));
    return sum;
  }

  @Override
  public String toString() {
    return "the " + kind.keyword().replace('-', ' ') + " of " + subject;
  }
}
