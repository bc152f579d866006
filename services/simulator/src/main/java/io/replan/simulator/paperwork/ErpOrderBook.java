package io.replan.simulator.paperwork;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningOrder;
import io.replan.core.network.OpeningShipment;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.simulator.paperwork.ErpOrder.Link;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Enters orders under the ERP's own numbers, and reports their terms. */
final class ErpOrderBook {
  private static final long FIRST_NUMBER = 4_500_000_001L;

  private final ErpOutbox outbox;
  private final Map<OrderId, Order> published = new HashMap<>();
  private final Map<OrderId, ErpOrder> orders = new LinkedHashMap<>();
  private long number = FIRST_NUMBER;

  ErpOrderBook(Network network, ErpOutbox outbox) {
    this.outbox = outbox;
    for (OpeningOrder row : network.data().orders()) {
      add(
          new ErpOrder(
              new OrderId(row.reference()),
              row.reference(),
              Link.NONE,
              row.route(),
              row.quantity(),
              depart(row, network),
              row.arrival(),
              outbox.chance(0.5)));
    }
    for (OpeningShipment row : network.data().shipments()) {
      var order =
          new ErpOrder(
              new OrderId(row.id()),
              row.id(),
              Link.SAME_ID,
              new Route(row.from(), row.to(), row.item(), ""),
              row.quantity(),
              null,
              row.arrival(),
              false);
      order.started = row.quantity();
      add(order);
    }
  }

  void observe(Order order) {
    if (order.status().open() && !orders.containsKey(order.id())) {
      published.put(order.id(), order);
    } else {
      published.remove(order.id());
    }
  }

  /**
   * The order with the twin's id. One of Replan's is entered and reported when it is first asked
   * for.
   */
  ErpOrder get(OrderId id) {
    ErpOrder known = orders.get(id);
    return known != null ? known : enter(Objects.requireNonNull(published.remove(id), id.value()));
  }

  /** Enters a buyer's order, which may or may not say that it is none of Replan's. */
  void enter(Fact.Ordered manual) {
    var order =
        new ErpOrder(
            new OrderId(manual.reference()),
            manual.reference(),
            outbox.oneOf(Link.ORDER, Link.NONE),
            manual.route(),
            manual.quantity(),
            manual.depart(),
            manual.arrival(),
            outbox.chance(0.5));
    add(order);
    outbox.send(order.asReport());
  }

  /**
   * Confirms a quantity whole, or in schedule lines of which the second is due this many days
   * later.
   */
  void confirm(ErpOrder order, double quantity, LocalDate arrival, int daysApart) {
    List<Double> parts = outbox.parts(quantity, order.route.item());
    boolean links = order.link == Link.CONFIRMATION;
    for (int i = 0; i < parts.size(); i++) {
      outbox.send(
          new Fact.Confirmed(
              links ? order.id : order.name(),
              parts.get(i),
              arrival.plusDays((long) i * daysApart),
              links ? order.reference : null,
              parts.size() == 1 ? null : Integer.toString(i + 1),
              null));
    }
    order.quantity = quantity;
    order.expect(arrival);
  }

  /** Reports that what has not started will not come. */
  void closeShort(ErpOrder order) {
    order.quantity = order.started;
    if (order.link == Link.DEPARTURE && order.started == 0) {
      outbox.send(new Fact.Confirmed(order.id, null, null, order.reference, null, null));
    }
    if (order.link == Link.SAME_ID || outbox.chance(0.5)) {
      outbox.send(new Fact.Cancelled(null, order.name()));
    } else {
      outbox.send(order.asReport());
    }
  }

  void sendSnapshot() {
    orders.values().stream()
        .filter(order -> order.link != Link.SAME_ID && order.isOpen())
        .forEach(order -> outbox.send(order.asReport()));
  }

  private ErpOrder enter(Order ours) {
    Link link = ours.type() == Order.Type.DELIVERY ? Link.SAME_ID : outbox.oneOf(Link.values());
    // Only a released order can be matched by its terms, and production has no departure.
    if ((link == Link.NONE && !ours.released())
        || (link == Link.DEPARTURE && ours.route().makes())) {
      link = Link.CONFIRMATION;
    }
    boolean announced =
        link == Link.ORDER || link == Link.NONE || (link != Link.SAME_ID && outbox.chance(0.5));
    var order =
        new ErpOrder(
            ours.id(),
            link == Link.SAME_ID ? ours.id().value() : nextNumber(),
            link,
            ours.route(),
            ours.quantity(),
            outbox.chance(0.5) ? ours.depart() : null,
            ours.arrive(),
            !announced || outbox.chance(0.5));
    order.needsFinal = ours.type() == Order.Type.DELIVERY;
    add(order);
    if (announced) {
      outbox.send(order.asReport());
    }
    if (link == Link.CONFIRMATION || (ours.type() != Order.Type.DELIVERY && outbox.chance(0.3))) {
      confirm(order, order.quantity, order.arrival, 2);
    }
    return order;
  }

  /**
   * Production has no departure to report, so its start could not be told from a later end alone.
   */
  private static @Nullable LocalDate depart(OpeningOrder row, Network network) {
    return row.depart() == null && row.route().makes()
        ? network.usualDeparture(row.route(), row.arrival())
        : row.depart();
  }

  private String nextNumber() {
    String reference;
    do {
      reference = number++ + "-10";
    } while (orders.containsKey(new OrderId(reference)));
    return reference;
  }

  private void add(ErpOrder order) {
    orders.put(order.id, order);
  }
}
