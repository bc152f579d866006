package io.replan.core.supply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningOrder;
import io.replan.core.network.OpeningShipment;
import io.replan.core.network.Route;
import io.replan.core.supply.SupplyReport.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Files events and go-live rows as supply reports, each under the most specific name that it gives.
 */
public final class SupplyIntake {
  private final SupplyJournal journal;
  private final Network network;
  private final PublishedOrderLookup book;
  private final Instant now;

  SupplyIntake(SupplyJournal journal, Network network, PublishedOrderLookup book, Instant now) {
    this.journal = journal;
    this.network = network;
    this.book = book;
    this.now = now;
  }

  public void add(Fact.Ordered fact, EventOrderKey stamp) {
    file(
        fact.reference(),
        on(fact.route(), Kind.ORDERED, stamp)
            .order(fact.order())
            .quantity(fact.quantity())
            .arrival(fact.arrival())
            .depart(departure(fact.route(), fact.depart(), fact.arrival())));
  }

  public void add(Fact.Confirmed fact, EventOrderKey stamp) {
    link(fact.reference(), fact.order(), stamp);
    Route route = fact.route();
    LocalDate arrival = fact.arrival();
    var report = SupplyReport.of(Kind.CONFIRMED, stamp);
    if (route != null && network.has(route.origin()) && network.has(route.to())) {
      report =
          on(route, Kind.CONFIRMED, stamp)
              .depart(arrival == null ? null : network.usualDeparture(route, arrival));
    }
    file(
        requireNonNullElse(fact.reference(), fact.order().value()),
        report.order(fact.order()).line(fact.line()).quantity(fact.quantity()).arrival(arrival));
  }

  public void add(Fact.Departed fact, EventOrderKey stamp) {
    link(fact.reference(), fact.order(), stamp);
    Route route = new Route(fact.from(), fact.to(), fact.item(), "");
    file(
        fact.shipment().value(),
        on(route, Kind.DEPARTED, stamp)
            .order(fact.order())
            .reference(fact.reference())
            .line(fact.line())
            .quantity(fact.quantity())
            .arrival(fact.arrival()));
  }

  public void add(Fact.Delayed fact, EventOrderKey stamp) {
    file(fact.shipment().value(), SupplyReport.of(Kind.DELAYED, stamp).arrival(fact.arrival()));
  }

  public void add(Fact.Received fact, EventOrderKey stamp) {
    file(
        fact.shipment().value(),
        SupplyReport.of(Kind.RECEIVED, stamp)
            .order(fact.order())
            .line(fact.line())
            .item(fact.item())
            .quantity(fact.quantity())
            .last(fact.last()));
  }

  public void add(Fact.Cancelled fact, EventOrderKey stamp) {
    Object name = fact.shipment() != null ? fact.shipment() : requireNonNull(fact.order());
    file(name.toString(), SupplyReport.of(Kind.CANCELLED, stamp).order(fact.order()));
  }

  /** Output that names an order. */
  public void add(Fact.Produced fact, EventOrderKey stamp) {
    file(
        requireNonNull(fact.order()).value(),
        on(Route.production(fact.position()), Kind.PRODUCED, stamp)
            .quantity(fact.quantity())
            .last(fact.last()));
  }

  public void add(Fact.Issued fact, EventOrderKey stamp) {
    file(
        fact.order().value(),
        on(Route.production(fact.position()), Kind.ISSUED, stamp).quantity(fact.quantity()));
  }

  /**
   * Files the rows of {@code shipments} and {@code orders} that are new or changed. A changed row
   * is left out once events have reported on it, because it may already allow for them.
   *
   * @param time when the tables' figures apply
   */
  public void addOpeningRows(@Nullable Network former, Instant time) {
    Map<String, SupplyReport> before = former == null ? Map.of() : rows(former, time);
    rows(network, time)
        .forEach(
            (name, row) -> {
              SupplyReport earlier = before.get(name);
              if (earlier == null || (!earlier.equals(row) && !hasEvents(name))) {
                journal.file(name, row, now);
              }
            });
  }

  private Map<String, SupplyReport> rows(Network tables, Instant time) {
    var stamp = new EventOrderKey(time, "");
    Map<String, SupplyReport> rows = new LinkedHashMap<>();
    for (OpeningShipment row : tables.data().shipments()) {
      Route route = new Route(row.from(), row.to(), row.item(), "");
      rows.put(
          row.id(),
          on(route, Kind.OPENED, stamp).quantity(row.quantity()).arrival(row.arrival()).build());
    }
    for (OpeningOrder row : tables.data().orders()) {
      rows.put(
          row.reference(),
          on(row.route(), Kind.ORDERED, stamp)
              .quantity(row.quantity())
              .arrival(row.arrival())
              .depart(departure(row.route(), row.depart(), row.arrival()))
              .build());
    }
    return rows;
  }

  private boolean hasEvents(String name) {
    return !journal.mentions(name, Integer.MAX_VALUE).isEmpty()
        || journal.reports(name, Integer.MAX_VALUE).stream()
            .anyMatch(report -> !report.fromTables() && report.kind() != Kind.MATCHED);
  }

  private void link(@Nullable String reference, @Nullable OrderId order, EventOrderKey stamp) {
    if (reference != null && order != null && !reference.equals(order.value())) {
      file(reference, SupplyReport.of(Kind.LINKED, stamp).order(order));
      if (book.proposed(order) == null) {
        file(order.value(), SupplyReport.of(Kind.ALIASED, stamp).order(reference));
      }
    }
  }

  private LocalDate departure(Route route, @Nullable LocalDate stated, LocalDate arrival) {
    return stated != null ? stated : network.usualDeparture(route, arrival);
  }

  private SupplyReport.Builder on(Route route, Kind kind, EventOrderKey stamp) {
    return SupplyReport.of(kind, stamp).route(route, network.isPurchase(route));
  }

  private void file(String name, SupplyReport.Builder report) {
    journal.file(name, report.build(), now);
  }
}
