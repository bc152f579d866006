package io.replan.core.orders;

import io.replan.core.network.QuantityArithmetic;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A published order and the planned flow that replaces it.
 *
 * @param order null if the flow becomes a new order
 * @param flow null if the order is cancelled
 */
record OrderFlowMatch(@Nullable TrackedOrder order, Plan.@Nullable Flow flow) {

  /** Matches one route's orders and flows, nearest periods first, so that orders keep their ids. */
  static List<OrderFlowMatch> of(
      List<TrackedOrder> orders, List<Plan.Flow> flows, Horizon horizon) {
    List<OrderFlowMatch> matches = new ArrayList<>();
    Map<Integer, Plan.Flow> unmatched = new TreeMap<>();
    flows.forEach(flow -> unmatched.put(flow.period().index(), flow));
    List<TrackedOrder> left = new ArrayList<>(orders);
    left.sort(Comparator.comparing(tracked -> tracked.order().depart()));
    for (int apart = 0;
        apart < horizon.length() && !left.isEmpty() && !unmatched.isEmpty();
        apart++) {
      for (Iterator<TrackedOrder> each = left.iterator(); each.hasNext(); ) {
        TrackedOrder tracked = each.next();
        int t = horizon.dueIn(tracked.order().depart()).index();
        Plan.Flow flow = unmatched.remove(unmatched.containsKey(t - apart) ? t - apart : t + apart);
        if (flow != null) {
          matches.add(new OrderFlowMatch(tracked, flow));
          each.remove();
        }
      }
    }
    left.forEach(tracked -> matches.add(new OrderFlowMatch(tracked, null)));
    unmatched.values().forEach(flow -> matches.add(new OrderFlowMatch(null, flow)));
    return matches;
  }

  /** The planned quantity minus the published one. */
  double growth() {
    return QuantityArithmetic.sum(
        flow == null ? 0 : flow.quantity(), order == null ? 0 : -order.order().quantity());
  }
}
