package io.replan.core.reconcile;

import io.replan.core.desk.Books;
import io.replan.core.events.Feed;
import io.replan.core.network.Network;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Lists where an ERP's export and a network's live status differ, with the events that would bring
 * the status into line. It reads only committed state, and changes nothing.
 *
 * <p>The events are dated at the time of the export, so whatever was reported for a later time
 * still overrides them.
 */
public final class Reconciler {
  private Reconciler() {}

  /** The differences, table by table. */
  public static List<ExportDifference> compare(
      ErpExport export, Network network, Books books, Instant asOf) {
    var time = new ExportTime(asOf, network.settings(), books);
    var events = new CorrectionEvents(asOf, books);
    var stocks = new StockComparison(export.stocks(), network, time, events);
    var supply = new LiveSupplyIndex(books, export);
    var shipments = new ShipmentComparison(supply, network, time, events, stocks);

    List<ExportDifference> differences = new ArrayList<>(stocks.differences());
    // Shipments come before orders, because a missed departure takes its quantity from its order.
    if (export.shipments() != null) {
      differences.addAll(shipments.differences(export.shipments()));
    }
    if (export.orders() != null) {
      differences.addAll(
          new OrderComparison(supply, network, time, events).differences(export.orders()));
    }
    if (export.customerOrders() != null) {
      differences.addAll(
          new CustomerOrderComparison(network, time, events)
              .differences(export.customerOrders(), books.customerOrders(network)));
    }
    differences.sort(Comparator.comparing(ExportDifference::subject));
    return differences;
  }

  /** The time of an export that is taken to be current. */
  public static Instant present(Books books, Instant wallNow) {
    Instant clock = books.now(wallNow);
    if (clock.equals(wallNow)) {
      return wallNow.truncatedTo(ChronoUnit.MILLIS);
    }
    // On the event clock, events run ahead of the time until the next clock event.
    Instant lastEvent = ExportTime.lastEvent(books, Feed.DEMAND, Feed.SHIPMENT, Feed.INVENTORY);
    return (lastEvent.isAfter(clock) ? lastEvent : clock).plusMillis(1);
  }
}
