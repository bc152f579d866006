package io.replan.core.supply;

import io.replan.core.events.OrderId;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settled progress of every order that has reports. It reads no history, so views can use it.
 */
public final class SupplyStatus {
  record OrderName(OrderId order) {}

  private static final StateTable<OrderProgress> PROGRESS =
      StateTable.of("supply-progress", OrderProgress.class);
  private static final StateTable<OrderName> UNDER_WAY =
      StateTable.of("supply-under-way", OrderName.class);
  private static final StateTable<OrderName> CHANGED =
      StateTable.of("supply-changed", OrderName.class);

  private final Store store;

  public SupplyStatus(Store store) {
    this.store = store;
  }

  public OrderProgress progress(OrderId order) {
    OrderProgress known = store.get(PROGRESS, order.value());
    return known != null ? known : OrderProgress.none(order, null);
  }

  /** Whether reports on this order are kept. */
  public boolean has(OrderId order) {
    return store.get(PROGRESS, order.value()) != null;
  }

  /** The progress of every order that has reports, including goods that moved without an order. */
  public List<OrderProgress> all() {
    return store.all(PROGRESS);
  }

  public List<OrderProgress.Leg> underWay() {
    return store.all(UNDER_WAY).stream()
        .flatMap(name -> progress(name.order()).legs().stream())
        .toList();
  }

  /** The orders whose progress has changed since the last revision. */
  public List<OrderId> changed() {
    return store.all(CHANGED).stream().map(OrderName::order).toList();
  }

  public void markPublished() {
    store.removeIf(CHANGED, name -> true);
  }

  /** Stores an order's progress, or with null forgets it. */
  void save(OrderId order, @Nullable OrderProgress progress) {
    String key = order.value();
    if (Objects.equals(progress, store.get(PROGRESS, key))) {
      return;
    }
    remove(order);
    store.put(CHANGED, key, new OrderName(order));
    if (progress != null) {
      store.put(PROGRESS, key, progress);
      if (!progress.legs().isEmpty()) {
        store.put(UNDER_WAY, key, new OrderName(order));
      }
    }
  }

  /** Forgets an order without counting that as a change. */
  void remove(OrderId order) {
    store.remove(PROGRESS, order.value());
    store.remove(UNDER_WAY, order.value());
  }
}
