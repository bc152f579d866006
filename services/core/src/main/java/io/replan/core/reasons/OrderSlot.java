package io.replan.core.reasons;

import io.replan.core.events.Cause;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is ordered on one route in one period, before and after a revision. */
final class OrderSlot {
  final Route route;
  final int depart;
  final int arrival;
  double published;
  double planned;
  @Nullable Cause cause;

  /** The cause, and after it any others that call for the same change. Empty if none is certain. */
  List<Cause> named = List.of();

  OrderSlot(Route route, int depart, int arrival) {
    this.route = route;
    this.depart = depart;
    this.arrival = arrival;
  }

  double change() {
    return QuantityArithmetic.sum(planned, -published);
  }

  boolean awaitsCause() {
    return cause == null && change() != 0;
  }
}
