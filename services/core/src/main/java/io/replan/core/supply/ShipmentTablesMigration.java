package io.replan.core.supply;

import io.replan.core.events.EventOrderKey;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Route;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.supply.SupplyReport.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts the shipments and order records that release 0.1.0 stored into supply reports. The
 * records here are its stored format.
 */
final class ShipmentTablesMigration {
  record Shipment(
      ShipmentId id,
      @Nullable Departure departure,
      @Nullable Route ordered,
      @Nullable Estimate estimate,
      List<Receipt> receipts,
      boolean cancelled,
      Instant touched) {}

  record Departure(
      EventOrderKey stamp,
      Route route,
      double quantity,
      LocalDate arrival,
      OrderId order,
      boolean fromStock) {}

  record Estimate(EventOrderKey stamp, LocalDate arrival) {}

  record Receipt(EventOrderKey stamp, double quantity, boolean last) {}

  record Execution(
      OrderId order,
      List<Confirmation> confirmations,
      List<ShipmentId> shipments,
      double produced,
      @Nullable Instant cancelled,
      Instant touched) {}

  record Confirmation(
      EventOrderKey stamp, @Nullable Double quantity, @Nullable LocalDate arrival) {}

  static final StateTable<Shipment> LIVE = StateTable.of("shipments", Shipment.class);
  static final StateTable<Shipment> SETTLED =
      StateTable.ofHistory("settled-shipments", Shipment.class);
  static final StateTable<Execution> EXECUTIONS = StateTable.of("paperwork", Execution.class);

  /** The id for reports whose events the release did not keep. */
  private static final String UNKNOWN_EVENT = "migrated";

  private final Store store;
  private final SupplyJournal journal;
  private final PublishedOrderLookup book;
  private final Map<ShipmentId, Shipment> shipments = new LinkedHashMap<>();

  ShipmentTablesMigration(Store store, SupplyJournal journal, PublishedOrderLookup book) {
    this.store = store;
    this.journal = journal;
    this.book = book;
    // A live record is newer than a settled one with its id.
    store.all(SETTLED).forEach(shipment -> shipments.put(shipment.id(), shipment));
    store.all(LIVE).forEach(shipment -> shipments.put(shipment.id(), shipment));
  }

  /** Files the reports whose stock movements the release has posted. */
  void fileAlreadyPosted() {
    shipments.values().stream().filter(ShipmentTablesMigration::posted).forEach(this::file);
    store.all(EXECUTIONS).forEach(this::file);
  }

  /** Files the receipts that the release could not match, and removes its tables. */
  void fileUnposted() {
    shipments.values().stream().filter(shipment -> !posted(shipment)).forEach(this::file);
    store.removeIf(LIVE, shipment -> true);
    store.removeIf(SETTLED, shipment -> true);
    store.removeIf(EXECUTIONS, execution -> true);
  }

  private static boolean posted(Shipment shipment) {
    return shipment.departure() != null || shipment.ordered() != null;
  }

  private void file(Shipment shipment) {
    List<SupplyReport.Builder> reports = new ArrayList<>();
    Departure departure = shipment.departure();
    if (departure != null) {
      boolean opening = departure.stamp().event().isEmpty();
      boolean ownId = departure.order().value().equals(shipment.id().value());
      reports.add(
          SupplyReport.of(opening ? Kind.OPENED : Kind.DEPARTED, departure.stamp())
              .route(departure.route(), !departure.fromStock())
              .order(ownId ? null : departure.order())
              .quantity(departure.quantity())
              .arrival(departure.arrival()));
    }
    Estimate estimate = shipment.estimate();
    if (estimate != null) {
      reports.add(SupplyReport.of(Kind.DELAYED, estimate.stamp()).arrival(estimate.arrival()));
    }
    // A line of its own keeps each receipt from being taken for a repeat: the release counted them
    // all.
    shipment
        .receipts()
        .forEach(
            receipt ->
                reports.add(
                    SupplyReport.of(Kind.RECEIVED, receipt.stamp())
                        .line(receipt.stamp().event())
                        .quantity(receipt.quantity())
                        .last(receipt.last())));
    if (shipment.cancelled()) {
      reports.add(
          SupplyReport.of(Kind.CANCELLED, new EventOrderKey(shipment.touched(), UNKNOWN_EVENT)));
    }
    reports.forEach(
        report -> journal.file(shipment.id().value(), report.build(), shipment.touched()));
  }

  private void file(Execution execution) {
    List<SupplyReport.Builder> reports = new ArrayList<>();
    execution
        .confirmations()
        .forEach(
            each ->
                reports.add(
                    SupplyReport.of(Kind.CONFIRMED, each.stamp())
                        .quantity(each.quantity())
                        .arrival(each.arrival())));
    Route made = routeOf(execution.order());
    if (execution.produced() != 0 && made != null && made.makes()) {
      reports.add(
          SupplyReport.of(Kind.PRODUCED, new EventOrderKey(execution.touched(), UNKNOWN_EVENT))
              .route(made, false)
              .quantity(execution.produced()));
    }
    Instant cancelled = execution.cancelled();
    if (cancelled != null) {
      reports.add(
          SupplyReport.of(Kind.CANCELLED, new EventOrderKey(cancelled, UNKNOWN_EVENT + "-order"))
              .order(execution.order()));
    }
    reports.forEach(
        report -> journal.file(execution.order().value(), report.build(), execution.touched()));
  }

  private @Nullable Route routeOf(OrderId order) {
    PublishedOrderLookup.Proposed proposed = book.proposed(order);
    Shipment opening = shipments.get(new ShipmentId(order.value()));
    if (proposed != null) {
      return proposed.route();
    }
    return opening == null || opening.departure() == null ? null : opening.departure().route();
  }
}
