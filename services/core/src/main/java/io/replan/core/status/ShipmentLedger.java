package io.replan.core.status;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningShipment;
import io.replan.core.network.Route;
import io.replan.core.network.Site;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goods under way, and what has been heard of each order. */
public final class ShipmentLedger {
  private static final StateTable<Shipment> LIVE = StateTable.of("shipments", Shipment.class);
  private static final StateTable<Shipment> SETTLED =
      StateTable.ofHistory("settled-shipments", Shipment.class);
  private static final StateTable<OrderExecution> PAPERWORK =
      StateTable.of("paperwork", OrderExecution.class);

  private final Store store;
  private final Network network;
  private final StockLedger ledger;
  private final PublishedOrderLookup orders;

  ShipmentLedger(Store store, Network network, StockLedger ledger, PublishedOrderLookup orders) {
    this.store = store;
    this.network = network;
    this.ledger = ledger;
    this.orders = orders;
  }

  public @Nullable Shipment find(ShipmentId id) {
    Shipment live = store.get(LIVE, id.value());
    return live != null ? live : store.get(SETTLED, id.value());
  }

  /** Whether an order or shipment with this id has been heard of. */
  public boolean isKnownId(String id) {
    return store.get(PAPERWORK, id) != null || find(new ShipmentId(id)) != null;
  }

  public OrderProgress progress(OrderId order, double ordered) {
    OrderExecution paperwork = paperwork(order);
    return OrderProgress.of(ordered, paperwork, carrying(paperwork));
  }

  public List<OrderProgress.Leg> underWay() {
    return store.all(LIVE).stream()
        .map(Shipment::order)
        .distinct()
        .flatMap(
            order -> {
              PublishedOrderLookup.Placed placed = orders.placed(order);
              return progress(order, placed == null ? 0 : placed.quantity()).legs().stream();
            })
        .toList();
  }

  /** How much of this shipment, or else of this order, is known not to come. */
  public double lost(String id) {
    Shipment shipment = find(new ShipmentId(id));
    if (shipment != null && shipment.departure() != null) {
      return shipment.ended() ? shipment.missing() : 0;
    }
    PublishedOrderLookup.Placed placed = orders.placed(new OrderId(id));
    if (placed == null) {
      return 0;
    }
    OrderProgress progress = progress(new OrderId(id), placed.quantity());
    double coming = progress.legs().stream().mapToDouble(OrderProgress.Leg::quantity).sum();
    return QuantityArithmetic.remaining(
        placed.quantity(), progress.received() + progress.waiting() + coming);
  }

  public List<Shipment> unmatched() {
    return store.all(LIVE).stream().filter(Shipment::unmatched).toList();
  }

  /** Takes a shipment from the tables, unless it has been heard to depart. */
  void open(OpeningShipment row, Instant time, Instant now) {
    Route route = new Route(row.from(), row.to(), row.item(), "");
    var departure =
        new Shipment.Departure(
            new EventOrderKey(time, ""),
            route,
            row.quantity(),
            row.arrival(),
            new OrderId(row.id()),
            false);
    update(
        new ShipmentId(row.id()),
        shipment -> shipment.departing(departure),
        new EventOrderKey(time, StoreKeys.of("", row.id())),
        now);
  }

  void apply(Fact.Shipping fact, EventOrderKey stamp, Instant now) {
    if (fact instanceof Fact.Departed departed) {
      Route route = new Route(departed.from(), departed.to(), departed.item(), "");
      OrderId order =
          requireNonNullElse(departed.order(), new OrderId(departed.shipment().value()));
      boolean bought =
          network.buys(route)
              || (network.site(route.from()).kind() == Site.Kind.SUPPLIER
                  && network.stock(route.origin()) == null
                  && network.recipe(route.origin()) == null);
      var departure =
          new Shipment.Departure(
              stamp, route, departed.quantity(), departed.arrival(), order, !bought);
      if (!order.value().equals(departed.shipment().value())) {
        save(paperwork(order).shipping(departed.shipment(), stamp));
      }
      update(departed.shipment(), s -> s.departing(departure), stamp, now);
    } else if (fact instanceof Fact.Delayed delayed) {
      update(
          delayed.shipment(),
          s -> s.estimated(new Shipment.Estimate(stamp, delayed.arrival())),
          stamp,
          now);
    } else if (fact instanceof Fact.Received received) {
      update(
          received.shipment(),
          s -> s.receiving(new Shipment.Receipt(stamp, received.quantity(), received.last())),
          stamp,
          now);
    } else if (fact instanceof Fact.Confirmed confirmed) {
      save(
          paperwork(confirmed.order())
              .confirming(
                  new OrderExecution.Confirmation(
                      stamp, confirmed.quantity(), confirmed.arrival())));
    } else if (fact instanceof Fact.Cancelled cancelled) {
      ShipmentId shipment = cancelled.shipment();
      if (shipment != null) {
        update(shipment, s -> s.cancelling(stamp), stamp, now);
      } else {
        save(paperwork(requireNonNull(cancelled.order())).cancelling(stamp));
      }
    }
  }

  void produce(OrderId order, double quantity, EventOrderKey stamp) {
    save(paperwork(order).producing(quantity, stamp));
  }

  /** Shelves the shipments that have ended, and forgets old ones whose orders are gone. */
  void removeExpired(Instant now) {
    Set<ShipmentId> coming = new HashSet<>();
    Set<OrderId> carried = new HashSet<>();
    for (OrderProgress.Leg leg : underWay()) {
      coming.add(leg.shipment());
      carried.add(leg.departure().order());
    }
    for (Shipment shipment : store.all(LIVE)) {
      boolean stillToMatch =
          shipment.unmatched() && !RetentionPolicy.expired(shipment.touched(), now);
      if (!coming.contains(shipment.id()) && !stillToMatch) {
        store.remove(LIVE, shipment.id().value());
        store.put(SETTLED, shipment.id().value(), shipment);
      }
    }
    Predicate<OrderId> gone = order -> !carried.contains(order) && orders.placed(order) == null;
    Predicate<OrderExecution> done =
        p -> RetentionPolicy.expired(p.touched(), now) && gone.test(p.order());
    store.all(PAPERWORK).stream()
        .filter(done)
        .forEach(p -> store.remove(PAPERWORK, p.order().value()));
    store.all(SETTLED).stream()
        .filter(s -> RetentionPolicy.expired(s.touched(), now) && gone.test(s.order()))
        .forEach(s -> store.remove(SETTLED, s.id().value()));
  }

  /** Changes a shipment, and posts the difference in the stock that it has moved. */
  private void update(
      ShipmentId id, UnaryOperator<Shipment> change, EventOrderKey stamp, Instant now) {
    Shipment before = find(id);
    if (before == null) {
      PublishedOrderLookup.Placed placed = orders.placed(new OrderId(id.value()));
      before = Shipment.unheardOf(id, placed == null ? null : placed.route());
    }
    Shipment after = change.apply(before);
    Set<OrderId> concerned = new HashSet<>(List.of(before.order(), after.order()));
    Map<Shipment.Posting, Double> former = movements(before, concerned);
    store.put(LIVE, id.value(), after);
    Map<Shipment.Posting, Double> difference = movements(after, concerned);
    former.forEach((posting, moved) -> difference.merge(posting, -moved, QuantityArithmetic::sum));
    difference.forEach(
        (posting, moved) ->
            ledger.move(
                posting.position(), new EventOrderKey(posting.time(), stamp.event()), moved, now));
  }

  private Map<Shipment.Posting, Double> movements(Shipment shipment, Set<OrderId> concerned) {
    Map<Shipment.Posting, Double> movements = shipment.movements();
    concerned.forEach(order -> addUnreportedDeparture(order, movements));
    return movements;
  }

  /**
   * What was received under an order's own id has left its origin, whether or not anyone said so.
   */
  private void addUnreportedDeparture(OrderId order, Map<Shipment.Posting, Double> movements) {
    Shipment own = find(new ShipmentId(order.value()));
    if (own == null || own.departure() != null || own.receipts().isEmpty()) {
      return;
    }
    PublishedOrderLookup.Placed placed = orders.placed(order);
    if (placed == null) {
      return;
    }
    double reported = carrying(paperwork(order)).stream().mapToDouble(Shipment::missing).sum();
    double unreported = QuantityArithmetic.remaining(own.received(), reported);
    Instant received = own.receipts().get(0).stamp().time();
    Instant endOfDay = network.settings().startOf(placed.depart().plusDays(1)).minusMillis(1);
    Instant left = received.isBefore(endOfDay) ? received : endOfDay;
    for (Network.Input input : network.inputsOf(placed.route())) {
      movements.merge(
          new Shipment.Posting(input.position(), left),
          -unreported * input.perUnit(),
          QuantityArithmetic::sum);
    }
  }

  /** An order's shipments, and what was reported under its own id. */
  private List<Shipment> carrying(OrderExecution paperwork) {
    OrderId order = paperwork.order();
    return Stream.concat(paperwork.shipments().stream(), Stream.of(new ShipmentId(order.value())))
        .distinct()
        .map(this::find)
        .filter(shipment -> shipment != null && shipment.order().equals(order))
        .toList();
  }

  private OrderExecution paperwork(OrderId order) {
    return requireNonNullElse(store.get(PAPERWORK, order.value()), OrderExecution.blank(order));
  }

  private void save(OrderExecution paperwork) {
    store.put(PAPERWORK, paperwork.order().value(), paperwork);
  }
}
