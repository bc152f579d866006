package io.replan.simulator.run;

import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import java.util.List;

/**
 * How calm an order book was. Deliveries are allocations, and do not count.
 *
 * @param orders the orders that were published
 * @param changes how often one was given another quantity or date, or cancelled, before it was firm
 */
public record OrderChurn(int orders, int changes) {

  public static final OrderChurn NONE = new OrderChurn(0, 0);

  /** These figures with more messages counted in. */
  public OrderChurn plus(List<OrderChange> messages) {
    List<OrderChange> supply =
        messages.stream().filter(m -> m.order().type() != Order.Type.DELIVERY).toList();
    return new OrderChurn(
        orders + (int) supply.stream().filter(m -> m.order().version() == 1).count(),
        changes + (int) supply.stream().filter(OrderChurn::revises).count());
  }

  /** Whether a message is the planner's change of mind, and not the echo of what happened. */
  public static boolean revises(OrderChange message) {
    return switch (message.action()) {
      case NEW, CLOSE -> false;
      case RELEASE -> message.former() != null;
      case CHANGE -> message.former() != null && !message.order().released();
      case CANCEL -> !message.order().released();
    };
  }
}
