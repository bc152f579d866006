package io.replan.core.orders;

import io.replan.core.events.OrderId;
import io.replan.core.status.PlacedOrders;
import io.replan.core.status.Retention;
import io.replan.core.store.Counters;
import io.replan.core.store.Keys;
import io.replan.core.store.Shelf;
import io.replan.core.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The published orders, and the latest messages on each. */
public final class OrderBook implements PlacedOrders {
  /** A message, and the revision that published it. */
  public record Published(long revision, Instant time, OrderChange change) {}

  private static final int MESSAGES_KEPT = 20;

  /** Open orders, and ended ones that still weigh on the current period's capacity. */
  private static final Shelf<Entry> CURRENT = Shelf.of("orders", Entry.class);

  private static final Shelf<Entry> PAST = Shelf.of("past-orders", Entry.class);
  private static final Shelf<Published> MESSAGES = Shelf.of("order-messages", Published.class);

  private final Store store;

  public OrderBook(Store store) {
    this.store = store;
  }

  public @Nullable Order find(OrderId id) {
    Entry entry = store.get(CURRENT, id.value());
    Entry found = entry != null ? entry : store.get(PAST, id.value());
    return found == null ? null : found.order();
  }

  @Override
  public @Nullable Placed placed(OrderId id) {
    Order order = find(id);
    return order == null ? null : new Placed(order.route(), order.quantity(), order.depart());
  }

  public List<Order> open() {
    return current().stream().map(Entry::order).filter(order -> order.status().open()).toList();
  }

  /** The closed and cancelled orders that are still remembered. */
  public List<Order> ended() {
    return Stream.concat(current().stream(), store.all(PAST).stream())
        .map(Entry::order)
        .filter(order -> !order.status().open())
        .toList();
  }

  /** An order's latest messages, oldest first. */
  public List<Published> history(OrderId id) {
    List<Published> messages = new ArrayList<>();
    store.scan(MESSAGES, Keys.of(id), "", (key, message) -> messages.add(message));
    messages.sort(Comparator.comparingInt(message -> message.change().order().version()));
    return messages;
  }

  /** Shelves the orders that ended before this period, and forgets those that ended long ago. */
  public void removeExpired(LocalDate periodStart, Instant now) {
    for (Entry entry : current()) {
      if (!entry.order().status().open() && entry.order().depart().isBefore(periodStart)) {
        archive(entry);
      }
    }
    for (Entry entry : store.all(PAST)) {
      if (Retention.expired(entry.published(), now)) {
        Order order = entry.order();
        store.remove(PAST, order.id().value());
        for (int v = Math.max(1, order.version() - MESSAGES_KEPT); v <= order.version(); v++) {
          store.remove(MESSAGES, Keys.of(order.id(), v));
        }
      }
    }
  }

  List<Entry> current() {
    return store.all(CURRENT);
  }

  /** An id that no order has had, and that no event or table has named. */
  OrderId newId(String network, Order.Type type, Predicate<String> taken) {
    String letters =
        switch (type) {
          case PURCHASE -> "PO";
          case TRANSFER -> "TR";
          case PRODUCTION -> "MO";
          case DELIVERY -> "DL";
        };
    Counters counters = new Counters(store);
    String id;
    do {
      id = network + "-" + letters + "-" + counters.next("orders");
    } while (taken.test(id));
    return new OrderId(id);
  }

  void record(Published message, LocalDate promised) {
    Order order = message.change().order();
    Entry entry = new Entry(order, promised, message.time());
    if (order.status() == Order.Status.CANCELLED) {
      archive(entry);
    } else {
      store.put(CURRENT, order.id().value(), entry);
    }
    store.put(MESSAGES, Keys.of(order.id(), order.version()), message);
    if (order.version() > MESSAGES_KEPT) {
      store.remove(MESSAGES, Keys.of(order.id(), order.version() - MESSAGES_KEPT));
    }
  }

  private void archive(Entry entry) {
    store.remove(CURRENT, entry.order().id().value());
    store.put(PAST, entry.order().id().value(), entry);
  }
}
