package io.replan.core.reasons;

import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Period;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** Describes the shortage that would occur if the orders into a position stayed as published. */
final class AvoidedShortage {
  private static final double STOCK_TOLERANCE = 1e-4;

  private final PlanProjection projection;
  private final Problem problem;
  private final Map<Position, double[]> published = new HashMap<>();

  AvoidedShortage(PlanProjection projection) {
    this.projection = projection;
    problem = projection.problem();
    Horizon horizon = problem.horizon();
    for (Plan.Flow flow : problem.published().flows()) {
      Period arrival = problem.arrival(flow.route(), flow.period());
      if (horizon.contains(arrival)) {
        published
                .computeIfAbsent(flow.route().destination(), p -> new double[horizon.length()])[
                arrival.index()] +=
            flow.quantity();
      }
    }
  }

  /** What an order that arrives on this day prevents. */
  String prevented(Position position, LocalDate arrival) {
    StockPoint stock = problem.network().stock(position);
    if (stock == null) {
      return "%s needs %s on %s"
          .formatted(position.site(), position.item(), MessageFormats.day(arrival));
    }
    Horizon horizon = problem.horizon();
    double[] publishedArrivals = published.get(position);
    double added = 0;
    String low = null;
    for (Period t : horizon.periods()) {
      added +=
          projection.received(position, t)
              - (publishedArrivals == null ? 0 : publishedArrivals[t.index()]);
      double without = projection.stock(position, t) - added;
      if (!horizon.endOf(t).isBefore(arrival)) {
        if (without < -STOCK_TOLERANCE) {
          return "%s would run out of %s on %s"
              .formatted(position.site(), position.item(), MessageFormats.day(horizon.startOf(t)));
        }
        if (low == null && without < problem.targets().min(stock) - STOCK_TOLERANCE) {
          low =
              "%s would fall below its minimum of %s on %s"
                  .formatted(
                      position.site(), position.item(), MessageFormats.day(horizon.startOf(t)));
        }
      }
    }
    return low != null
        ? low
        : "%s keeps %s in stock from %s"
            .formatted(position.site(), position.item(), MessageFormats.day(arrival));
  }
}
