package io.replan.simulator.run;

import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import java.util.List;

/**
 * Plan nervousness: how often published orders were changed. Deliveries are only allocations, and
 * are not counted. Nor are the ERP's own orders.
 *
 * @param orders the number of orders published
 * @param changes how often an order was resized, moved or cancelled before it was firm
 */
public record OrderChurn(int orders, int changes) {

  public static final OrderChurn NONE = new OrderChurn(0, 0);

  /** These counts plus those of more order messages. */
  public OrderChurn plus(List<OrderChange> messages) {
    List<OrderChange> supply =
        messages.stream()
            .filter(m -> m.order().type() != Order.Type.DELIVERY && !m.order().external())
            .toList();
    return new OrderChurn(
        orders + (int) supply.stream().filter(m -> m.order().version() == 1).count(),
        changes + (int) supply.stream().filter(OrderChurn::revises).count());
  }

  /** Whether a message revises the plan, as opposed to reporting an order's execution. */
  public static boolean revises(OrderChange message) {
    return switch (message.action()) {
      case NEW, CLOSE -> false;
      case RELEASE -> message.former() != null;
      case CHANGE -> message.former() != null && !message.order().released();
      case CANCEL -> !message.order().released();
    };
  }
}
