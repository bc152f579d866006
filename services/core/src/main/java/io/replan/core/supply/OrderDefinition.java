package io.replan.core.supply;

import io.replan.core.events.OrderId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.util.Comparator;

/**
 * What an order is for, from the order book or else from the reports that introduced it.
 *
 * @param bought whether its goods come out of nobody's stock
 * @param asked the quantity before any report changed it
 * @param agreed the quantity after the ERP's and the supplier's changes
 */
record OrderDefinition(
    OrderId id,
    Origin origin,
    Route route,
    boolean bought,
    double asked,
    double agreed,
    LocalDate depart) {
  /** Oldest first. Ids that differ only in a serial number sort by that number. */
  static final Comparator<OrderDefinition> BY_AGE =
      Comparator.comparing(OrderDefinition::depart)
          .thenComparingInt(order -> order.id().value().length())
          .thenComparing(order -> order.id().value());

  /** How the order became known. */
  enum Origin {
    /** Replan proposed it. */
    PROPOSED,
    /** The ERP or a table stated its terms. */
    DECLARED,
    /** Goods moved, and no order is known for them. */
    IMPLIED
  }

  /** The stand-in order for the goods that moved under a name to one position. */
  static OrderId implied(String name, Position destination) {
    return new OrderId(StoreKeys.of(name, destination.site(), destination.item()));
  }

  /** The name that an order goes by. For an implied order that is not its whole id. */
  static String nameOf(OrderId order) {
    return StoreKeys.firstPart(order.value());
  }
}
