package io.replan.core.orders;

import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Route;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Planners' decisions that the next revision will publish, and the routes that rejections block.
 */
public final class PendingDecisions {
  /** The latest decision on an order, with any terms that it or an earlier one set. */
  record PendingDecision(
      OrderId order,
      EventOrderKey stamp,
      Fact.Verdict verdict,
      String by,
      @Nullable Double quantity,
      @Nullable LocalDate depart) {

    PendingDecision overriding(PendingDecision earlier) {
      return new PendingDecision(
          order,
          stamp,
          verdict,
          by,
          quantity != null ? quantity : earlier.quantity,
          depart != null ? depart : earlier.depart);
    }
  }

  /** A route that takes no further orders up to and including a day. */
  record RouteBlock(Route route, LocalDate until) {}

  private static final StateTable<PendingDecision> PENDING =
      StateTable.of("rulings", PendingDecision.class);
  private static final StateTable<RouteBlock> ROUTE_BLOCKS =
      StateTable.of("bans", RouteBlock.class);

  private final Store store;

  public PendingDecisions(Store store) {
    this.store = store;
  }

  /** Returns why the decision cannot apply to the published order, or empty if it can. */
  public static Optional<String> refusalReason(Fact.Decided decided, @Nullable Order order) {
    if (order == null) {
      return Optional.of("there is no order \"" + decided.order() + "\".");
    }
    if (!order.status().open()) {
      return Optional.of(order.id() + " is already " + order.status().keyword() + ".");
    }
    if (order.was(Fact.Verdict.REJECTED)) {
      return Optional.of(order.id() + " is already rejected.");
    }
    boolean setsTerms = decided.quantity() != null || decided.depart() != null;
    if (order.external() && setsTerms) {
      return Optional.of(order.id() + " was ordered in the ERP. Change it there.");
    }
    boolean settled = order.released() && order.type() != Order.Type.DELIVERY;
    if (settled && setsTerms && decided.verdict() != Fact.Verdict.REJECTED) {
      return Optional.of(
          order.id() + " is already released, so its terms are firm. Reject it to withdraw it.");
    }
    Double quantity = decided.quantity();
    if (quantity != null && quantity <= 0 && decided.verdict() != Fact.Verdict.REJECTED) {
      return Optional.of("the quantity must be more than 0. Reject the order to withdraw it.");
    }
    return Optional.empty();
  }

  /**
   * Records a decision on an open order. Returns false if a later one has already been published.
   */
  public boolean record(Fact.Decided decided, EventOrderKey stamp, Order order) {
    Order.Decision published = order.decision();
    if (published != null && published.time().isAfter(stamp.time())) {
      return false;
    }
    PendingDecision decision =
        new PendingDecision(
            order.id(),
            stamp,
            decided.verdict(),
            decided.by(),
            decided.quantity(),
            decided.depart());
    PendingDecision known = store.get(PENDING, order.id().value());
    if (known != null) {
      decision =
          stamp.after(known.stamp()) ? decision.overriding(known) : known.overriding(decision);
    }
    store.put(PENDING, order.id().value(), decision);
    return true;
  }

  List<PendingDecision> pending() {
    return store.all(PENDING);
  }

  List<RouteBlock> routeBlocks(LocalDate today) {
    return store.all(ROUTE_BLOCKS).stream()
        .filter(block -> !block.until().isBefore(today))
        .toList();
  }

  /** Removes the decisions, which are now published, and stores the route blocks in force. */
  void markPublished(List<RouteBlock> blocks, LocalDate today) {
    store.removeIf(PENDING, decision -> true);
    store.removeIf(ROUTE_BLOCKS, block -> block.until().isBefore(today));
    for (RouteBlock block : blocks) {
      Route route = block.route();
      String key =
          StoreKeys.of(route.from(), route.to(), route.item(), route.mode(), block.until());
      if (store.get(ROUTE_BLOCKS, key) == null) {
        store.put(ROUTE_BLOCKS, key, block);
      }
    }
  }
}
