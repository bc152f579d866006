package io.replan.core.orders;

import io.replan.core.network.MessageFormats;
import java.util.List;

/**
 * The total increase and decrease of one route's orders in a revision. A small cause can shift a
 * large quantity from one order to the next, so a reason mentions the offsetting change.
 */
record RouteNetChange(double gained, double lost) {
  static RouteNetChange of(List<OrderFlowMatch> matches) {
    return new RouteNetChange(
        matches.stream().mapToDouble(match -> Math.max(0, match.growth())).sum(),
        matches.stream().mapToDouble(match -> Math.max(0, -match.growth())).sum());
  }

  /**
   * Appends the change in the route's other orders to a reason, if it offsets at least half of this
   * one.
   */
  OrderChangeReasons.Reason explain(OrderChangeReasons.Reason reason, OrderFlowMatch match) {
    double growth = match.growth();
    double offset = growth > 0 ? lost : gained;
    if (growth == 0 || offset < Math.abs(growth) / 2) {
      return reason;
    }
    return new OrderChangeReasons.Reason(
        reason.cause(),
        "%s; other orders on this route %s by %s"
            .formatted(
                reason.text(), growth > 0 ? "shrink" : "grow", MessageFormats.quantity(offset)));
  }
}
