package io.replan.core.supply;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What each order has posted to stock and from which documents, so that a new settlement posts only
 * the difference.
 */
final class PostingRegister {
  record Posting(Position position, Instant time, double change) {}

  /**
   * @param components those of one unit, fixed at the first output so that later tables do not
   *     rewrite it
   */
  record Posted(
      List<String> documents, List<Posting> postings, @Nullable List<Network.Input> components) {
    static final Posted NOTHING = new Posted(List.of(), List.of(), null);
  }

  record Source(OrderId order) {}

  private static final StateTable<Posted> POSTED =
      StateTable.ofHistory("supply-postings", Posted.class);
  private static final StateTable<Source> SOURCES =
      StateTable.ofHistory("supply-sources", Source.class);

  private final Store store;

  PostingRegister(Store store) {
    this.store = store;
  }

  Posted of(OrderId order) {
    return requireNonNullElse(store.get(POSTED, order.value()), Posted.NOTHING);
  }

  /** The orders that a document had reports on when they were last settled. */
  List<OrderId> ordersOf(String document) {
    List<OrderId> orders = new ArrayList<>();
    store.scan(SOURCES, StoreKeys.of(document), "", (key, source) -> orders.add(source.order()));
    return orders;
  }

  /**
   * Stores what an order should have posted, and returns the movements that bring the stock into
   * line.
   */
  List<Posting> replace(OrderId order, Posted posted) {
    Posted former = of(order);
    if (former.equals(posted)) {
      return List.of();
    }
    if (!former.documents().equals(posted.documents())) {
      former.documents().forEach(document -> store.remove(SOURCES, StoreKeys.of(document, order)));
      posted
          .documents()
          .forEach(
              document -> store.put(SOURCES, StoreKeys.of(document, order), new Source(order)));
    }
    if (posted.documents().isEmpty()) {
      store.remove(POSTED, order.value());
    } else {
      store.put(POSTED, order.value(), posted);
    }
    Map<OrderPostings.Slot, Double> difference = new LinkedHashMap<>();
    posted
        .postings()
        .forEach(
            each ->
                difference.put(
                    new OrderPostings.Slot(each.position(), each.time()), each.change()));
    former
        .postings()
        .forEach(
            each ->
                difference.merge(
                    new OrderPostings.Slot(each.position(), each.time()),
                    -each.change(),
                    QuantityArithmetic::sum));
    return postings(difference);
  }

  static List<Posting> postings(Map<OrderPostings.Slot, Double> movements) {
    return movements.entrySet().stream()
        .filter(entry -> entry.getValue() != 0)
        .map(
            entry ->
                new Posting(entry.getKey().position(), entry.getKey().time(), entry.getValue()))
        .toList();
  }
}
