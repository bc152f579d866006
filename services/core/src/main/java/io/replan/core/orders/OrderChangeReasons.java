package io.replan.core.orders;

import org.jspecify.annotations.Nullable;

/** Supplies the reason text for each order that a plan changes. */
public interface OrderChangeReasons {
  /** Why an order is new, larger or earlier. */
  String forMore(Order.Terms terms);

  /** Why an order is smaller or later, or cancelled where it has no new terms. */
  String forLess(Order.Terms former, Order.@Nullable Terms terms);

  /** The same reason for every change. */
  static OrderChangeReasons always(String reason) {
    return new OrderChangeReasons() {
      @Override
      public String forMore(Order.Terms terms) {
        return reason;
      }

      @Override
      public String forLess(Order.Terms former, Order.@Nullable Terms terms) {
        return reason;
      }
    };
  }
}
