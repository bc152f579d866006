package io.replan.core.orders;

import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Planners' decisions that the next revision will publish, and the routes that rejections block.
 */
public final class PendingDecisions {
  /**
   * An accepted decision.
   *
   * @param sequence its place among the pending decisions on its order
   */
  record PendingDecision(
      OrderId order,
      EventOrderKey stamp,
      Fact.Verdict verdict,
      String by,
      @Nullable Double quantity,
      @Nullable LocalDate depart,
      int sequence) {}

  private static final StateTable<PendingDecision> PENDING =
      StateTable.of("rulings", PendingDecision.class);
  private static final StateTable<RouteBlock> ROUTE_BLOCKS =
      StateTable.of("bans", RouteBlock.class);

  private final Store store;

  public PendingDecisions(Store store) {
    this.store = store;
  }

  /** Records a decision that {@link DecisionValidator} allows, after those that came before it. */
  public void record(Fact.Decided decided, EventOrderKey stamp) {
    int sequence = on(decided.order()).size();
    store.put(
        PENDING,
        key(decided.order(), sequence),
        new PendingDecision(
            decided.order(),
            stamp,
            decided.verdict(),
            decided.by(),
            decided.quantity(),
            decided.depart(),
            sequence));
  }

  /** The published blocks that have not ended. */
  public List<RouteBlock> routeBlocks(LocalDate today) {
    return store.all(ROUTE_BLOCKS).stream()
        .filter(block -> !block.until().isBefore(today))
        .toList();
  }

  /** The pending decisions on an order, in the order of their arrival. */
  List<PendingDecision> on(OrderId order) {
    List<PendingDecision> decisions = new ArrayList<>();
    PendingDecision next;
    while ((next = store.get(PENDING, key(order, decisions.size()))) != null) {
      decisions.add(next);
    }
    return decisions;
  }

  /** The pending decisions by order, each order's in the order of their arrival. */
  Map<OrderId, List<PendingDecision>> pending() {
    return store.all(PENDING).stream()
        .sorted(Comparator.comparingInt(PendingDecision::sequence))
        .collect(Collectors.groupingBy(PendingDecision::order));
  }

  /** Removes the decisions, which are now published, and stores the route blocks in force. */
  void markPublished(List<RouteBlock> blocks) {
    store.removeIf(PENDING, decision -> true);
    Set<RouteBlock> added = new LinkedHashSet<>(blocks);
    store.removeIf(ROUTE_BLOCKS, block -> !added.remove(block));
    for (RouteBlock block : added) {
      store.put(ROUTE_BLOCKS, Objects.requireNonNull(block.order()).value(), block);
    }
  }

  /** The first decision has the order's id alone, as in release 0.1.0. */
  private static String key(OrderId order, int sequence) {
    return sequence == 0 ? order.value() : StoreKeys.of(order, sequence);
  }
}
