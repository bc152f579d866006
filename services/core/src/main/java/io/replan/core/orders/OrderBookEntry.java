package io.replan.core.orders;

import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An order in the book.
 *
 * @param promised the arrival that was asked for, whatever has been reported since
 * @param published when its latest message went out
 * @param ordered the quantity that was asked for; null if it is the order's own
 */
record OrderBookEntry(
    Order order, LocalDate promised, Instant published, @Nullable Double ordered) {
  double asked() {
    return ordered == null ? order.quantity() : ordered;
  }
}
