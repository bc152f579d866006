package io.replan.core.orders;

import io.replan.core.network.MessageFormats;
import java.util.List;

/**
 * What one route's orders gain and lose in a revision. A small cause can move a large quantity from
 * one order to the next, and each change alone would then look out of all proportion.
 */
record RouteNetChange(double gained, double lost) {
  static RouteNetChange of(List<OrderFlowMatch> pairings) {
    return new RouteNetChange(
        pairings.stream().mapToDouble(pairing -> Math.max(0, pairing.growth())).sum(),
        pairings.stream().mapToDouble(pairing -> Math.max(0, -pairing.growth())).sum());
  }

  /** The reason for a change, and what other orders do if they offset at least half of it. */
  String explain(String reason, OrderFlowMatch pairing) {
    double growth = pairing.growth();
    double offset = growth > 0 ? lost : gained;
    if (growth == 0 || offset < Math.abs(growth) / 2) {
      return reason;
    }
    return "%s; other orders on this route %s by %s"
        .formatted(reason, growth > 0 ? "shrink" : "grow", MessageFormats.quantity(offset));
  }
}
