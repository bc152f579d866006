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
import io.replan.core.store.Keys;
import io.replan.core.store.Shelf;
import io.replan.core.store.Store;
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
public final class Shipments {
  private static final Shelf<Shipment> LIVE = Shelf.of("shipments", Shipment.class);
  private static final Shelf<Shipment> SETTLED =
      Shelf.ofHistory("settled-shipments", Shipment.class);
  private static final Shelf<Paperwork> PAPERWORK = Shelf.of("paperwork", Paperwork.class);

  private final Store store;
  private final Network network;
  private final StockLedger ledger;
  private final PlacedOrders orders;

  Shipments(Store store, Network network, StockLedger ledger, PlacedOrders orders) {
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

  public Progress progress(OrderId order, double ordered) {
    Paperwork paperwork = paperwork(order);
    return Progress.of(ordered, paperwork, carrying(paperwork));
  }

  public List<Progress.Leg> underWay() {
    return store.all(LIVE).stream()
        .map(Shipment::order)
        .distinct()
        .flatMap(
            order -> {
              PlacedOrders.Placed placed = orders.placed(order);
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
    PlacedOrders.Placed placed = orders.placed(new OrderId(id));
    if (placed == null) {
      return 0;
    }
    Progress progress = progress(new OrderId(id), placed.quantity());
    double coming = progress.legs().stream().mapToDouble(Progress.Leg::quantity).sum();
    return Quantities.remaining(placed.quantity(), progress.received() + progress.waiting() + coming);
  }

  public List<Shipment> unmatched() {
    return store.all(LIVE).stream().filter(Shipment::unmatched).toList();
  }

  /** Takes a shipment from the tables, unless it has been heard to depart. */
  void open(OpeningShipment row, Instant time, Instant now) {
    Route route = new Route(row.from(), row.to(), row.item(), "");
    var departure =
        new Shipment.Departure(
            new Stamp(time, ""),
            route,
            row.quantity(),
            row.arrival(),
            new OrderId(row.id()),
            false);
    update(
        new ShipmentId(row.id()),
        shipment -> shipment.departing(departure),
        new Stamp(time, Keys.of("", row.id())),
        now);
  }

  void apply(Fact.Shipping fact, Stamp stamp, Instant now) {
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
                  new Paperwork.Confirmation(stamp, confirmed.quantity(), confirmed.arrival())));
    } else if (fact instanceof Fact.Cancelled cancelled) {
      ShipmentId shipment = cancelled.shipment();
      if (shipment != null) {
        update(shipment, s -> s.cancelling(stamp), stamp, now);
      } else {
        save(paperwork(requireNonNull(cancelled.order())).cancelling(stamp));
      }
    }
  }

  void produce(OrderId order, double quantity, Stamp stamp) {
    save(paperwork(order).producing(quantity, stamp));
  }

  /** Shelves the shipments that have ended, and forgets old ones whose orders are gone. */
  void removeExpired(Instant now) {
    Set<ShipmentId> coming = new HashSet<>();
    Set<OrderId> carried = new HashSet<>();
    for (Progress.Leg leg : underWay()) {
      coming.add(leg.shipment());
      carried.add(leg.departure().order());
    }
    for (Shipment shipment : store.all(LIVE)) {
      boolean stillToMatch = shipment.unmatched() && !Retention.expired(shipment.touched(), now);
      if (!coming.contains(shipment.id()) && !stillToMatch) {
        store.remove(LIVE, shipment.id().value());
        store.put(SETTLED, shipment.id().value(), shipment);
      }
    }
    Predicate<OrderId> gone = order -> !carried.contains(order) && orders.placed(order) == null;
    Predicate<Paperwork> done = p -> Retention.expired(p.touched(), now) && gone.test(p.order());
    store.all(PAPERWORK).stream()
        .filter(done)
        .forEach(p -> store.remove(PAPERWORK, p.order().value()));
    store.all(SETTLED).stream()
        .filter(s -> Retention.expired(s.touched(), now) && gone.test(s.order()))
        .forEach(s -> store.remove(SETTLED, s.id().value()));
  }

  /** Changes a shipment, and posts the difference in the stock that it has moved. */
  private void update(ShipmentId id, UnaryOperator<Shipment> change, Stamp stamp, Instant now) {
    Shipment before = find(id);
    if (before == null) {
      PlacedOrders.Placed placed = orders.placed(new OrderId(id.value()));
      before = Shipment.unheardOf(id, placed == null ? null : placed.route());
    }
    Shipment after = change.apply(before);
    Set<OrderId> concerned = new HashSet<>(List.of(before.order(), after.order()));
    Map<Shipment.Posting, Double> former = movements(before, concerned);
    store.put(LIVE, id.value(), after);
    Map<Shipment.Posting, Double> difference = movements(after, concerned);
    former.forEach((posting, moved) -> difference.merge(posting, -moved, Quantities::sum));
    difference.forEach(
        (posting, moved) ->
            ledger.move(posting.position(), new Stamp(posting.time(), stamp.event()), moved, now));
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
    PlacedOrders.Placed placed = orders.placed(order);
    if (placed == null) {
      return;
    }
    double reported = carrying(paperwork(order)).stream().mapToDouble(Shipment::missing).sum();
    double unreported = Quantities.remaining(own.received(), reported);
    Instant received = own.receipts().get(0).stamp().time();
    Instant endOfDay = network.settings().startOf(placed.depart().plusDays(1)).minusMillis(1);
    Instant left = received.isBefore(endOfDay) ? received : endOfDay;
    for (Network.Input input : network.inputsOf(placed.route())) {
      movements.merge(
          new Shipment.Posting(input.position(), left),
          -unreported * input.perUnit(),
          Quantities::sum);
    }
  }

  /** An order's shipments, and what was reported under its own id. */
  private List<Shipment> carrying(Paperwork paperwork) {
    OrderId order = paperwork.order();
    return Stream.concat(paperwork.shipments().stream(), Stream.of(new ShipmentId(order.value())))
        .distinct()
        .map(this::find)
        .filter(shipment -> shipment != null && shipment.order().equals(order))
        .toList();
  }

  private Paperwork paperwork(OrderId order) {
    return requireNonNullElse(store.get(PAPERWORK, order.value()), Paperwork.blank(order));
  }

  private void save(Paperwork paperwork) {
    store.put(PAPERWORK, paperwork.order().value(), paperwork);
  }
}
