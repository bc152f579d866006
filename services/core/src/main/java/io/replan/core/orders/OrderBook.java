package io.replan.core.orders;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.store.RetentionPolicy;
import io.replan.core.store.SequenceCounters;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import io.replan.core.supply.PublishedOrderLookup;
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
    OrderBookEntry entry = entry(id);
    return entry == null ? null : entry.order();
  }

  @Override
  public @Nullable Proposed proposed(OrderId id) {
    OrderBookEntry entry = entry(id);
    return entry == null || entry.order().external() ? null : proposed(entry);
  }

  @Override
  public List<Proposed> released() {
    return Stream.concat(current().stream(), store.all(PAST).stream())
        .filter(entry -> entry.order().released())
        .map(OrderBook::proposed)
        .toList();
  }

  @Override
  public boolean contains(OrderId id) {
    return entry(id) != null;
  }

  @Override
  public boolean isOpen(OrderId id) {
    Order order = find(id);
    return order != null && order.status().open();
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

  /**
   * Archives the orders that ended before this period, and removes expired ones that no report
   * refers to.
   */
  public void removeExpired(LocalDate periodStart, Instant now, Predicate<OrderId> reported) {
    for (OrderBookEntry entry : current()) {
      if (!entry.order().status().open() && entry.order().depart().isBefore(periodStart)) {
        archive(entry);
      }
    }
    for (OrderBookEntry entry : store.all(PAST)) {
      if (RetentionPolicy.expired(entry.published(), now) && !reported.test(entry.order().id())) {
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

  @Nullable OrderBookEntry entry(OrderId id) {
    OrderBookEntry entry = store.get(CURRENT, id.value());
    return entry != null ? entry : store.get(PAST, id.value());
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

  void record(Published message, double asked, LocalDate promised) {
    Order order = message.change().order();
    OrderBookEntry entry =
        new OrderBookEntry(
            order, promised, message.time(), asked == order.quantity() ? null : asked);
    if (order.status() == Order.Status.CANCELLED) {
      archive(entry);
    } else {
      if (order.version() > 1) {
        store.remove(PAST, order.id().value()); // It may have been reopened.
      }
      store.put(CURRENT, order.id().value(), entry);
    }
    store.put(MESSAGES, StoreKeys.of(order.id(), order.version()), message);
    if (order.version() > MESSAGES_KEPT) {
      store.remove(MESSAGES, StoreKeys.of(order.id(), order.version() - MESSAGES_KEPT));
    }
  }

  private static Proposed proposed(OrderBookEntry entry) {
    Order order = entry.order();
    Order.Decision decision = order.decision();
    Instant withdrawn =
        order.status() == Order.Status.CANCELLED && !order.released() ? Instant.EPOCH : null;
    if (decision != null && order.was(Fact.Verdict.REJECTED)) {
      withdrawn = decision.time();
    }
    return new Proposed(
        order.id(),
        order.route(),
        order.type() == Order.Type.PURCHASE,
        entry.asked(),
        order.depart(),
        entry.promised(),
        withdrawn);
  }

  private void archive(OrderBookEntry entry) {
    store.remove(CURRENT, entry.order().id().value());
    store.put(PAST, entry.order().id().value(), entry);
  }
}
