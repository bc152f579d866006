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

/** Tracks shipments and the execution of orders, and posts their stock movements. */
public final class ShipmentLedger {
  private static final StateTable<Shipment> LIVE = StateTable.of("shipments", Shipment.class);
  private static final StateTable<Shipment> SETTLED =
      StateTable.ofHistory("settled-shipments", Shipment.class);
  private static final StateTable<OrderExecution> EXECUTIONS =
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

  /** Whether an event or table has named an order or shipment with this id. */
  public boolean isKnownId(String id) {
    return store.get(EXECUTIONS, id) != null || find(new ShipmentId(id)) != null;
  }

  public OrderProgress progress(OrderId order, double ordered) {
    OrderExecution execution = execution(order);
    return OrderProgress.of(ordered, execution, shipmentsOf(execution));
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

  /**
   * Loads an opening shipment from the tables. A departure reported by an event takes precedence.
   */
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
        shipment -> shipment.withDeparture(departure),
        new EventOrderKey(time, StoreKeys.of("", row.id())),
        now);
  }

  void confirm(Fact.Confirmed confirmed, EventOrderKey stamp) {
    var confirmation =
        new OrderExecution.Confirmation(stamp, confirmed.quantity(), confirmed.arrival());
    save(execution(confirmed.order()).withConfirmation(confirmation));
  }

  void depart(Fact.Departed departed, EventOrderKey stamp, Instant now) {
    Route route = new Route(departed.from(), departed.to(), departed.item(), "");
    OrderId order = requireNonNullElse(departed.order(), new OrderId(departed.shipment().value()));
    boolean bought =
        network.buys(route)
            || (network.site(route.from()).kind() == Site.Kind.SUPPLIER
                && network.stock(route.origin()) == null
                && network.recipe(route.origin()) == null);
    var departure =
        new Shipment.Departure(
            stamp, route, departed.quantity(), departed.arrival(), order, !bought);
    if (!order.value().equals(departed.shipment().value())) {
      save(execution(order).withShipment(departed.shipment(), stamp));
    }
    update(departed.shipment(), s -> s.withDeparture(departure), stamp, now);
  }

  void delay(Fact.Delayed delayed, EventOrderKey stamp, Instant now) {
    var estimate = new Shipment.Estimate(stamp, delayed.arrival());
    update(delayed.shipment(), s -> s.withEstimate(estimate), stamp, now);
  }

  void receive(Fact.Received received, EventOrderKey stamp, Instant now) {
    var receipt = new Shipment.Receipt(stamp, received.quantity(), received.last());
    update(received.shipment(), s -> s.withReceipt(receipt), stamp, now);
  }

  void cancel(Fact.Cancelled cancelled, EventOrderKey stamp, Instant now) {
    ShipmentId shipment = cancelled.shipment();
    if (shipment != null) {
      update(shipment, s -> s.withCancellation(stamp), stamp, now);
    } else {
      save(execution(requireNonNull(cancelled.order())).withCancellation(stamp));
    }
  }

  void produce(OrderId order, double quantity, EventOrderKey stamp) {
    save(execution(order).withOutput(quantity, stamp));
  }

  /** Archives the shipments that have ended, and removes expired records whose orders are gone. */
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
    store.all(EXECUTIONS).stream()
        .filter(done)
        .forEach(p -> store.remove(EXECUTIONS, p.order().value()));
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
      before = Shipment.blank(id, placed == null ? null : placed.route());
    }
    Shipment after = change.apply(before);
    Set<OrderId> affected = new HashSet<>(List.of(before.order(), after.order()));
    Map<Shipment.Posting, Double> former = movements(before, affected);
    store.put(LIVE, id.value(), after);
    Map<Shipment.Posting, Double> difference = movements(after, affected);
    former.forEach((posting, moved) -> difference.merge(posting, -moved, QuantityArithmetic::sum));
    difference.forEach(
        (posting, moved) ->
            ledger.move(
                posting.position(), new EventOrderKey(posting.time(), stamp.event()), moved, now));
  }

  private Map<Shipment.Posting, Double> movements(Shipment shipment, Set<OrderId> affected) {
    Map<Shipment.Posting, Double> movements = shipment.movements();
    affected.forEach(order -> addUnreportedDeparture(order, movements));
    return movements;
  }

  /**
   * Issues stock at the origin for goods received under an order's own id. They must have left it,
   * even though no departure was reported.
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
    double reported = shipmentsOf(execution(order)).stream().mapToDouble(Shipment::missing).sum();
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
  private List<Shipment> shipmentsOf(OrderExecution execution) {
    OrderId order = execution.order();
    return Stream.concat(execution.shipments().stream(), Stream.of(new ShipmentId(order.value())))
        .distinct()
        .map(this::find)
        .filter(shipment -> shipment != null && shipment.order().equals(order))
        .toList();
  }

  private OrderExecution execution(OrderId order) {
    return requireNonNullElse(store.get(EXECUTIONS, order.value()), OrderExecution.blank(order));
  }

  private void save(OrderExecution execution) {
    store.put(EXECUTIONS, execution.order().value(), execution);
  }
}
