package io.replan.simulator.paperwork;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.orders.OrderChange;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/**
 * Rewrites the twin's events as an ERP would report them. Taken together, the reports of a period
 * say the same.
 */
final class MessyPaperwork {
  private static final LocalTime NIGHTLY_EXPORT = LocalTime.of(23, 0);

  private final Network network;
  private final ErpOutbox outbox;
  private final ErpOrderBook orders;
  private final ErpStockBook stock;
  private final TruckPaperwork trucks;
  private final ProductionPaperwork production;
  private final Map<ShipmentId, Position> destinations = new HashMap<>();

  MessyPaperwork(Network network, Random random) {
    this.network = network;
    outbox = new ErpOutbox(network, random);
    orders = new ErpOrderBook(network, outbox);
    stock = new ErpStockBook(network);
    trucks = new TruckPaperwork(outbox);
    production = new ProductionPaperwork(network, outbox, orders, stock);
  }

  void observe(List<OrderChange> changes) {
    changes.forEach(change -> orders.observe(change.order()));
  }

  /**
   * The reports on the events since the last plan, with the export of the night before the next.
   */
  List<Event> rewrite(List<Event> events, Instant nextPlan) {
    Settings settings = network.settings();
    LocalDate today = settings.dayOf(nextPlan);
    Instant night =
        today.minusDays(1).atTime(NIGHTLY_EXPORT).atZone(settings.timezone()).toInstant();
    rewrite(events.stream().filter(event -> event.time().isBefore(night)).toList());
    if (today.isAfter(settings.start())) {
      outbox.advanceTo(night);
      stock.counts().forEach(outbox::send);
      orders.sendSnapshot();
      trucks.closeDay();
      outbox.sendCorrections();
    }
    rewrite(events.stream().filter(event -> !event.time().isBefore(night)).toList());
    return outbox.drain();
  }

  private void rewrite(List<Event> events) {
    Map<ShipmentId, LocalDate> delays = new LinkedHashMap<>();
    for (Event event : events) {
      outbox.advanceTo(event.time());
      Fact fact = event.fact();
      if (fact instanceof Fact.Delayed delay && trucks.carries(delay.shipment())) {
        delays.put(delay.shipment(), delay.arrival());
      } else if (fact instanceof Fact.Shipping shipping) {
        rewriteShipping(shipping);
      } else {
        rewriteOther(fact);
      }
    }
    trucks.delay(delays);
  }

  private void rewriteShipping(Fact.Shipping fact) {
    if (fact instanceof Fact.Ordered manual) {
      orders.enter(manual);
    } else if (fact instanceof Fact.Confirmed batch) {
      production.start(
          orders.get(batch.order()),
          Objects.requireNonNull(batch.quantity()),
          Objects.requireNonNull(batch.arrival()));
    } else if (fact instanceof Fact.Departed lot) {
      Route route = new Route(lot.from(), lot.to(), lot.item(), "");
      trucks.depart(lot, lot.order() == null ? null : orders.get(lot.order()));
      destinations.put(lot.shipment(), route.destination());
      if (!network.isPurchase(route)) {
        stock.move(route.origin(), -lot.quantity());
      }
    } else if (fact instanceof Fact.Received receipt) {
      receive(receipt);
    } else if (fact instanceof Fact.Delayed delay) {
      ErpOrder order = orders.get(new OrderId(delay.shipment().value()));
      order.expect(delay.arrival());
      outbox.send(new Fact.Delayed(new ShipmentId(order.reference), delay.arrival()));
    } else if (fact instanceof Fact.Cancelled cancelled) {
      orders.closeShort(orders.get(Objects.requireNonNull(cancelled.order())));
    }
  }

  private void receive(Fact.Received receipt) {
    ShipmentId shipment = receipt.shipment();
    Position destination = destinations.remove(shipment);
    if (destination != null) {
      trucks.receive(shipment);
    } else { // It was under way at the start.
      destination = orders.get(new OrderId(shipment.value())).route.destination();
      for (double part : outbox.parts(receipt.quantity(), destination.item())) {
        outbox.book(part, quantity -> new Fact.Received(shipment, quantity, false), true);
      }
    }
    stock.move(destination, receipt.quantity());
  }

  private void rewriteOther(Fact fact) {
    if (fact instanceof Fact.Produced output) {
      production.finish(orders.get(Objects.requireNonNull(output.order())), output.quantity());
    } else if (fact instanceof Fact.Adjusted loss) {
      stock.move(loss.position(), loss.quantity());
      outbox.sendUnderOneId(loss);
    } else if (fact instanceof Fact.Fulfilled sale) {
      Position source =
          new Position(
              Objects.requireNonNullElse(sale.from(), sale.market().site()), sale.market().item());
      if (network.supply(source) == null || network.stock(source) != null) {
        stock.move(source, -sale.quantity());
      }
      for (double part : outbox.parts(sale.quantity(), source.item())) {
        outbox.book(
            part,
            quantity ->
                new Fact.Fulfilled(sale.market(), quantity, sale.order(), sale.from(), sale.line()),
            false);
      }
    } else if (fact instanceof Fact.CustomerOrder order) {
      List<Double> lines = outbox.parts(order.quantity(), order.market().item());
      for (int i = 0; i < lines.size(); i++) {
        outbox.send(
            new Fact.CustomerOrder(
                order.order(),
                order.market(),
                order.date(),
                lines.get(i),
                Integer.toString(i + 1)));
      }
    } else {
      outbox.send(fact);
    }
  }
}
