package io.replan.core.orders;

import io.replan.core.events.OrderId;
import io.replan.core.plan.Snapshot;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What reports and decisions have done to firm supply since the last revision.
 *
 * @param amended the orders whose quantity or date has changed, or that are new in the ERP
 * @param lapsed the supply that is now too late to be counted on
 * @param lost how much of an order or shipment is known not to come
 * @param inBook whether the order book has an order
 */
public record SupplyReview(
    List<Amendment> amended,
    List<Snapshot.Inbound> lapsed,
    ToDoubleFunction<OrderId> lost,
    Predicate<OrderId> inBook) {

  /**
   * An order before and after.
   *
   * @param before its quantity is zero if plans did not count on it
   * @param after its quantity is what has come or will come
   * @param decision set if a planner made the change
   */
  public record Amendment(
      OrderId id, Order.Terms before, Order.Terms after, Order.@Nullable Decision decision) {}
}
