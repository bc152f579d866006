package io.replan.core.reconcile;

import io.replan.core.desk.Books;
import io.replan.core.events.OrderId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderBook;
import io.replan.core.reconcile.ErpExport.SupplyRow;
import io.replan.core.supply.OrderProgress;
import io.replan.core.supply.SupplyStatus;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The live supply under the names that a view knows, linked to the export's order rows. */
final class LiveSupplyIndex {
  private final Map<OrderId, LiveSupply> byId = new LinkedHashMap<>();
  private final Map<String, List<LiveSupply>> byName = new HashMap<>();
  private final Map<Position, List<LiveSupply>> byDestination = new HashMap<>();

  private final boolean comparesOrders;

  LiveSupplyIndex(Books books, ErpExport export) {
    comparesOrders = export.orders() != null;
    OrderBook book = books.orderBook();
    SupplyStatus status = books.supply();
    Set<OrderId> changed = Set.copyOf(status.changed());
    List<OrderProgress> reported = status.all();
    Stream.of(
            reported.stream().map(OrderProgress::order),
            book.open().stream().map(Order::id),
            book.ended().stream().map(Order::id))
        .flatMap(ids -> ids)
        .map(status::progress)
        .filter(progress -> progress.mergedInto() == null)
        .forEach(
            progress ->
                byId.computeIfAbsent(
                    progress.order(), id -> new LiveSupply(progress, book, !changed.contains(id))));
    for (LiveSupply supply : byId.values()) {
      Stream.of(supply.progress.name(), supply.progress.reference())
          .filter(Objects::nonNull)
          .distinct()
          .forEach(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(supply));
      if (supply.route != null) {
        byDestination
            .computeIfAbsent(supply.destination(), unused -> new ArrayList<>())
            .add(supply);
      }
    }
    addFormerReferences(book);
    for (SupplyRow row : Objects.requireNonNullElse(export.orders(), List.<SupplyRow>of())) {
      named(row)
          .forEach(
              supply ->
                  supply.row = supply.row == null || supply.row.quantity() == 0 ? row : supply.row);
    }
  }

  boolean comparesOrders() {
    return comparesOrders;
  }

  Collection<LiveSupply> all() {
    return byId.values();
  }

  LiveSupply of(OrderProgress.Leg leg) {
    return Objects.requireNonNull(byId.get(leg.order()));
  }

  /**
   * The supply that has the row's id as a name. Where that is several orders, those of the row's
   * item.
   */
  List<LiveSupply> named(SupplyRow row) {
    List<LiveSupply> named = byName.getOrDefault(row.id(), List.of());
    List<LiveSupply> ofItem =
        named.stream()
            .filter(
                supply -> supply.route != null && supply.route.item().equals(row.route().item()))
            .toList();
    return ofItem.isEmpty() ? named : ofItem;
  }

  /** The orders on a route of which some has not left, the earliest due first. */
  List<LiveSupply> waitingOn(Route route) {
    return byDestination.getOrDefault(route.destination(), List.of()).stream()
        .filter(
            supply -> supply.waiting() > 0 && route.parallels(Objects.requireNonNull(supply.route)))
        .sorted(
            Comparator.comparing(supply -> Objects.requireNonNull(supply.waitingFigure().date())))
        .toList();
  }

  /** An order's progress has only its latest reference. Its messages have the earlier ones. */
  private void addFormerReferences(OrderBook book) {
    for (LiveSupply supply : byId.values()) {
      if (supply.isOurs() && supply.progress.reference() != null) {
        book.history(supply.id()).stream()
            .map(message -> message.change().order().reference())
            .filter(Objects::nonNull)
            .forEach(reference -> byName.putIfAbsent(reference, List.of(supply)));
      }
    }
  }
}
