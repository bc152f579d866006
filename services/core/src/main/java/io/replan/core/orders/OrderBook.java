package io.replan.core.orders;

import io.replan.core.events.OrderId;
import io.replan.core.status.PublishedOrderLookup;
import io.replan.core.status.RetentionPolicy;
import io.replan.core.store.SequenceCounters;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The published orders, and the latest messages on each. */
public final class OrderBook implements PublishedOrderLookup {
  /** A message, and the revision that published it. */
  public record Published(long revision, Instant time, OrderChange change) {}

  private static final int MESSAGES_KEPT = 20;

  /** Open orders, and ended ones that still use capacity in the current period. */
  private static final StateTable<OrderBookEntry> CURRENT =
      StateTable.of("orders", OrderBookEntry.class);

  private static final StateTable<OrderBookEntry> PAST =
      StateTable.of("past-orders", OrderBookEntry.class);
  private static final StateTable<Published> MESSAGES =
      StateTable.of("order-messages", Published.class);

  private final Store store;

  public OrderBook(Store store) {
    this.store = store;
  }

  public @Nullable Order find(OrderId id) {
    OrderBookEntry entry = store.get(CURRENT, id.value());
    OrderBookEntry found = entry != null ? entry : store.get(PAST, id.value());
    return found == null ? null : found.order();
  }

  @Override
  public @Nullable Placed placed(OrderId id) {
    Order order = find(id);
    return order == null ? null : new Placed(order.route(), order.quantity(), order.depart());
  }

  public List<Order> open() {
    return current().stream()
        .map(OrderBookEntry::order)
        .filter(order -> order.status().open())
        .toList();
  }

  /** The closed and cancelled orders that are still remembered. */
  public List<Order> ended() {
    return Stream.concat(current().stream(), store.all(PAST).stream())
        .map(OrderBookEntry::order)
        .filter(order -> !order.status().open())
        .toList();
  }

  /** An order's latest messages, oldest first. */
  public List<Published> history(OrderId id) {
    List<Published> messages = new ArrayList<>();
    store.scan(MESSAGES, StoreKeys.of(id), "", (key, message) -> messages.add(message));
    messages.sort(Comparator.comparingInt(message -> message.change().order().version()));
    return messages;
  }

  /** Archives the orders that ended before this period, and removes expired ones. */
  public void removeExpired(LocalDate periodStart, Instant now) {
    for (OrderBookEntry entry : current()) {
      if (!entry.order().status().open() && entry.order().depart().isBefore(periodStart)) {
        archive(entry);
      }
    }
    for (OrderBookEntry entry : store.all(PAST)) {
      if (RetentionPolicy.expired(entry.published(), now)) {
        Order order = entry.order();
        store.remove(PAST, order.id().value());
        for (int v = Math.max(1, order.version() - MESSAGES_KEPT); v <= order.version(); v++) {
          store.remove(MESSAGES, StoreKeys.of(order.id(), v));
        }
      }
    }
  }

  List<OrderBookEntry> current() {
    return store.all(CURRENT);
  }

  /** An id that no order has had, and that no event or table has named. */
  OrderId newId(String network, Order.Type type, Predicate<String> taken) {
    String prefix =
        switch (type) {
          case PURCHASE -> "PO";
          case TRANSFER -> "TR";
          case PRODUCTION -> "MO";
          case DELIVERY -> "DL";
        };
    SequenceCounters counters = new SequenceCounters(store);
    String id;
    do {
      id = network + "-" + prefix + "-" + counters.next("orders");
    } while (taken.test(id));
    return new OrderId(id);
  }

  void record(Published message, LocalDate promised) {
    Order order = message.change().order();
    OrderBookEntry entry = new OrderBookEntry(order, promised, message.time());
    if (order.status() == Order.Status.CANCELLED) {
      archive(entry);
    } else {
      store.put(CURRENT, order.id().value(), entry);
    }
    store.put(MESSAGES, StoreKeys.of(order.id(), order.version()), message);
    if (order.version() > MESSAGES_KEPT) {
      store.remove(MESSAGES, StoreKeys.of(order.id(), order.version() - MESSAGES_KEPT));
    }
  }

  private void archive(OrderBookEntry entry) {
    store.remove(CURRENT, entry.order().id().value());
    store.put(PAST, entry.order().id().value(), entry);
  }
}
