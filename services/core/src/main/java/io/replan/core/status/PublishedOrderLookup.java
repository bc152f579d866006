package io.replan.core.status;

import io.replan.core.events.OrderId;
import io.replan.core.network.Route;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What the status needs to know of the order book. */
public interface PublishedOrderLookup {
  /** An order as last published. */
  record Placed(Route route, double quantity, LocalDate depart) {}

  @Nullable Placed placed(OrderId id);
}
