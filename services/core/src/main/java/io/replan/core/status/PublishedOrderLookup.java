package io.replan.core.status;

import io.replan.core.events.OrderId;
import io.replan.core.network.Route;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Read access to the order book, so that this package need not depend on {@code orders}. */
public interface PublishedOrderLookup {
  /** An order as last published. */
  record Placed(Route route, double quantity, LocalDate depart) {}

  @Nullable Placed placed(OrderId id);
}
