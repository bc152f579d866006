package io.replan.core.orders;

import io.replan.core.events.Cause;
import org.jspecify.annotations.Nullable;

/** Supplies the reason for each order that a plan changes or releases. */
public interface OrderChangeReasons {
  /** A cause, and the sentence that is made from it. */
  record Reason(Cause cause, String text) {
    /** With a capital where its text starts with a common word. */
    public Reason asSentence() {
      return new Reason(cause, capitalized(text));
    }

    /** Ids keep their case, so only the words that reasons start with are changed. */
    public static String capitalized(String text) {
      return text.startsWith("it ") || text.startsWith("firm orders ")
          ? Character.toUpperCase(text.charAt(0)) + text.substring(1)
          : text;
    }
  }

  /**
   * Why an order has other terms. A new order has no former ones, and a cancelled one no new ones.
   */
  Reason forChange(Order.@Nullable Terms former, Order.@Nullable Terms terms);

  /** What an order that is released unchanged is for. */
  Reason forRelease(Order.Terms terms);

  /** The same reason for everything. */
  static OrderChangeReasons always(Cause cause) {
    var reason = new Reason(cause, cause.text());
    return new OrderChangeReasons() {
      @Override
      public Reason forChange(Order.@Nullable Terms former, Order.@Nullable Terms terms) {
        return reason;
      }

      @Override
      public Reason forRelease(Order.Terms terms) {
        return reason;
      }
    };
  }
}
