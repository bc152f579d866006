package io.replan.core.orders;

import io.replan.core.status.OrderProgress;
import java.time.LocalDate;

/**
 * Where an order stands, once the events and decisions since its last message have had their say.
 *
 * @param published the order as last published
 * @param order the order as it is now, still under the published version
 * @param promised the arrival that was asked for
 * @param waiting what has not started and is still to come
 * @param firm whether plans must take it as given
 */
record TrackedOrder(
    Order published,
    Order order,
    LocalDate promised,
    OrderProgress progress,
    double waiting,
    boolean firm) {

  /** When what has not started is expected. */
  LocalDate due() {
    LocalDate reported = progress.due();
    return reported != null ? reported : promised;
  }
}
