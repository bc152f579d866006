package io.replan.core.orders;

import io.replan.core.supply.OrderProgress;
import java.time.LocalDate;
import java.util.List;

/**
 * A published order with the events and decisions since its last message applied.
 *
 * @param published the order as last published; for a new order of the ERP's, its version is zero
 * @param order the order as it is now, still with the published version number
 * @param asked the quantity that was asked for
 * @param promised the arrival that was asked for
 * @param waiting what has not started and is still to come, by date
 * @param firm whether plans must take it as given
 */
record TrackedOrder(
    Order published,
    Order order,
    double asked,
    LocalDate promised,
    OrderProgress progress,
    List<OrderProgress.ScheduleLine> waiting,
    boolean firm) {

  /** Whether its goods come out of nobody's stock. */
  boolean bought() {
    OrderProgress.ErpTerms terms = progress.erpTerms();
    return terms != null ? terms.bought() : order.type() == Order.Type.PURCHASE;
  }

  TrackedOrder withOrder(Order other) {
    return new TrackedOrder(published, other, asked, promised, progress, waiting, firm);
  }
}
