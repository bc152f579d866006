package io.replan.core.orders;

import io.replan.core.plan.Horizon;
import io.replan.core.plan.Plan;
import io.replan.core.status.QuantityArithmetic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A published order and the flow that takes its place. A missing one means new, or cancelled. */
record OrderFlowMatch(@Nullable TrackedOrder order, Plan.@Nullable Flow flow) {

  /** Pairs one route's orders and flows, the nearest in time first, so that ids last. */
  static List<OrderFlowMatch> of(
      List<TrackedOrder> orders, List<Plan.Flow> flows, Horizon horizon) {
    List<OrderFlowMatch> pairings = new ArrayList<>();
    Map<Integer, Plan.Flow> unpaired = new TreeMap<>();
    flows.forEach(flow -> unpaired.put(flow.period().index(), flow));
    List<TrackedOrder> left = new ArrayList<>(orders);
    left.sort(Comparator.comparing(standing -> standing.order().depart()));
    for (int apart = 0;
        apart < horizon.length() && !left.isEmpty() && !unpaired.isEmpty();
        apart++) {
      for (Iterator<TrackedOrder> each = left.iterator(); each.hasNext(); ) {
        TrackedOrder standing = each.next();
        int t = horizon.dueIn(standing.order().depart()).index();
        Plan.Flow flow = unpaired.remove(unpaired.containsKey(t - apart) ? t - apart : t + apart);
        if (flow != null) {
          pairings.add(new OrderFlowMatch(standing, flow));
          each.remove();
        }
      }
    }
    left.forEach(standing -> pairings.add(new OrderFlowMatch(standing, null)));
    unpaired.values().forEach(flow -> pairings.add(new OrderFlowMatch(null, flow)));
    return pairings;
  }

  /** How much more is wanted than was published. */
  double growth() {
    return QuantityArithmetic.sum(
        flow == null ? 0 : flow.quantity(), order == null ? 0 : -order.order().quantity());
  }
}
