package io.replan.core.orders;

/** Says in a planner's words why a plan has changed an order. */
public interface Reasons {
  /** Why an order is new, larger or earlier. */
  String forMore(Order.Terms terms);

  /** Why an order is cancelled, smaller or later. */
  String forLess(Order.Terms terms);

  /** The same reason for every change. */
  static Reasons always(String reason) {
    return new Reasons() {
      @Override
      public String forMore(Order.Terms terms) {
        return reason;
      }

      @Override
      public String forLess(Order.Terms terms) {
        return reason;
      }
    };
  }
}
