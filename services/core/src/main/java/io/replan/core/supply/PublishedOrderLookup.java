package io.replan.core.supply;

import io.replan.core.events.OrderId;
import io.replan.core.network.Route;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Read access to the order book, so that this package need not depend on {@code orders}. */
public interface PublishedOrderLookup {
  /**
   * An order that Replan proposed, with the terms that it asked for.
   *
   * @param withdrawn when a planner rejected it; the epoch if a plan cancelled it before its
   *     release
   */
  record Proposed(
      OrderId id,
      Route route,
      boolean bought,
      double quantity,
      LocalDate depart,
      LocalDate arrival,
      @Nullable Instant withdrawn) {}

  /** Null for an unknown id, and for an order of the ERP's own. */
  @Nullable Proposed proposed(OrderId id);

  /** Every proposed order that has been released, including those that have ended. */
  List<Proposed> released();

  /** Whether any message on this order has been published. */
  boolean contains(OrderId id);

  boolean isOpen(OrderId id);
}
