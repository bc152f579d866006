package io.replan.core.orders;

import io.replan.core.status.OrderProgress;
import java.time.LocalDate;

/**
 * A published order with the events and decisions since its last message applied.
 *
 * @param published the order as last published
 * @param order the order as it is now, still with the published version number
 * @param promised the arrival that was asked for
 * @param waiting the quantity that has not started and is still to come
 * @param firm whether plans must take it as given
 */
record TrackedOrder(
    Order published,
    Order order,
    LocalDate promised,
    OrderProgress progress,
    double waiting,
    boolean firm) {

  /** The expected arrival of the quantity that has not started. */
  LocalDate due() {
    LocalDate reported = progress.due();
    return reported != null ? reported : promised;
  }
}
