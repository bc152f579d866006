package io.replan.core.orders;

import io.replan.core.network.KeywordEnum;
import org.jspecify.annotations.Nullable;

/**
 * One message on an order topic.
 *
 * @param former the terms before this message, where they changed
 */
public record OrderChange(Action action, Order order, Order.@Nullable Terms former) {
  /** What a message does to its order. An order that is due at once begins with its release. */
  public enum Action implements KeywordEnum {
    NEW,
    CHANGE,
    RELEASE,
    CANCEL,
    CLOSE
  }
}
