package io.replan.simulator.paperwork;

import io.replan.core.events.Fact;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.SiteId;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reports the twin's shipments as lines on shared trucks, and their delays and receipts. */
final class TruckPaperwork {
  private static final double SHARED = 0.8;
  private static final double RESENT_AT_NIGHT = 0.1;

  /** What a truck's receipts name to pick a line. */
  private enum Selector {
    LINE,
    ORDER,
    ITEM,
    ORDER_WITHOUT_TRUCK
  }

  private record Trip(SiteId from, SiteId to, LocalDate arrival) {}

  private record Truck(ShipmentId id, Selector selector, List<Line> lines) {}

  private static final class Line {
    final Truck truck;
    final @Nullable ErpOrder order;
    Fact.Departed departure;

    Line(Truck truck, @Nullable ErpOrder order, Fact.Departed departure) {
      this.truck = truck;
      this.order = order;
      this.departure = departure;
    }
  }

  private final ErpOutbox outbox;
  private final Map<Trip, Truck> loading = new HashMap<>();

  /** The lines that are under way, by the twin's shipment. */
  private final Map<ShipmentId, List<Line>> underWay = new LinkedHashMap<>();

  private long count;

  TruckPaperwork(ErpOutbox outbox) {
    this.outbox = outbox;
  }

  boolean carries(ShipmentId shipment) {
    return underWay.containsKey(shipment);
  }

  void depart(Fact.Departed lot, @Nullable ErpOrder order) {
    for (double quantity : outbox.parts(lot.quantity(), lot.item())) {
      Truck truck = truckFor(new Trip(lot.from(), lot.to(), lot.arrival()));
      boolean numbered =
          truck.selector() == Selector.LINE
              || order == null
              || truck.lines().stream().anyMatch(other -> order.equals(other.order));
      boolean links = order != null && order.link == ErpOrder.Link.DEPARTURE;
      var line =
          new Line(
              truck,
              order,
              new Fact.Departed(
                  truck.id(),
                  lot.from(),
                  lot.to(),
                  lot.item(),
                  quantity,
                  lot.arrival(),
                  order == null ? null : links ? order.id : order.name(),
                  order != null && links ? order.reference : null,
                  numbered ? Integer.toString(truck.lines().size() + 1) : null));
      truck.lines().add(line);
      underWay.computeIfAbsent(lot.shipment(), id -> new ArrayList<>()).add(line);
      outbox.send(line.departure);
    }
    if (order != null) {
      order.started = lot.quantity();
      order.expect(lot.arrival());
    }
  }

  /**
   * A delay moves a whole truck, so a line that is late by itself is sent again with its new date.
   */
  void delay(Map<ShipmentId, LocalDate> arrivals) {
    Map<Line, LocalDate> delayed = new LinkedHashMap<>();
    arrivals.forEach(
        (shipment, day) ->
            underWay.getOrDefault(shipment, List.of()).forEach(line -> delayed.put(line, day)));
    delayed.forEach(
        (line, day) -> {
          List<Line> all = line.truck.lines();
          if (!all.stream().allMatch(other -> day.equals(delayed.get(other)))) {
            Fact.Departed d = line.departure;
            line.departure =
                new Fact.Departed(
                    d.shipment(),
                    d.from(),
                    d.to(),
                    d.item(),
                    d.quantity(),
                    day,
                    d.order(),
                    d.reference(),
                    d.line());
            outbox.send(line.departure);
          } else if (all.get(0).equals(line)) {
            outbox.send(new Fact.Delayed(line.truck.id(), day));
          }
          if (line.order != null) {
            line.order.expect(day);
          }
        });
  }

  void receive(ShipmentId shipment) {
    List<Line> lines = Objects.requireNonNull(underWay.remove(shipment));
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      List<Double> parts = outbox.parts(line.departure.quantity(), line.departure.item());
      for (int j = 0; j < parts.size(); j++) {
        boolean last =
            i == lines.size() - 1
                && j == parts.size() - 1
                && (outbox.chance(0.5) || (line.order != null && line.order.needsFinal));
        outbox.book(parts.get(j), quantity -> receipt(line, quantity, last && quantity > 0), true);
      }
      if (line.order != null) {
        line.order.received =
            QuantityArithmetic.sum(line.order.received, line.departure.quantity());
      }
    }
  }

  /** Ends the day's loading, and sends some shipping notices again as they stand. */
  void closeDay() {
    loading.clear();
    underWay.values().stream()
        .flatMap(List::stream)
        .filter(line -> outbox.chance(RESENT_AT_NIGHT))
        .forEach(line -> outbox.send(line.departure));
  }

  private Truck truckFor(Trip trip) {
    Truck truck = loading.get(trip);
    if (truck == null || !outbox.chance(SHARED)) {
      count++;
      truck =
          new Truck(
              new ShipmentId("ASN-" + count), outbox.oneOf(Selector.values()), new ArrayList<>());
      loading.put(trip, truck);
    }
    return truck;
  }

  private static Fact.Received receipt(Line line, double quantity, boolean last) {
    ShipmentId truck = line.truck.id();
    Selector selector = line.truck.selector();
    if (selector == Selector.ITEM) {
      return new Fact.Received(truck, quantity, last, line.departure.item(), null, null);
    }
    if (selector == Selector.LINE || line.order == null) {
      return new Fact.Received(truck, quantity, last, null, null, line.departure.line());
    }
    return selector == Selector.ORDER
        ? new Fact.Received(truck, quantity, last, null, line.order.name(), null)
        : new Fact.Received(new ShipmentId(line.order.reference), quantity, last);
  }
}
