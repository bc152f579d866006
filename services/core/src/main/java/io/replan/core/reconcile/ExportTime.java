package io.replan.core.reconcile;

import io.replan.core.desk.Books;
import io.replan.core.events.Feed;
import io.replan.core.events.OrderId;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.status.StockLedger;
import io.replan.core.status.StockMovement;
import io.replan.core.supply.OrderProgress;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The time of an export, and what a view can tell of the events after it. A view holds no history,
 * so each "may" errs towards true.
 */
final class ExportTime {
  /** A feed's latest event may be this much later than {@link Books#freshness} says. */
  private static final Duration FRESHNESS_PRECISION = Duration.ofSeconds(5);

  private final Instant asOf;
  private final LocalDate day;
  private final Books books;
  private final Set<OrderId> unpublished;
  private final Map<Position, StockLedger.Balance> balances = new LinkedHashMap<>();
  private final boolean supplyReported;
  private final boolean demandReported;

  ExportTime(Instant asOf, Settings settings, Books books) {
    this.asOf = asOf;
    this.books = books;
    day = settings.dayOf(asOf);
    unpublished = Set.copyOf(books.supply().changed());
    books.stockBalances().forEach(balance -> balances.put(balance.position(), balance));
    supplyReported = lastEvent(books, Feed.SHIPMENT, Feed.INVENTORY).isAfter(asOf);
    demandReported = lastEvent(books, Feed.DEMAND).isAfter(asOf);
  }

  /** No event on these feeds is later than this. */
  static Instant lastEvent(Books books, Feed... feeds) {
    return books.freshness().stream()
        .filter(heard -> List.of(feeds).contains(heard.feed()))
        .map(heard -> heard.time().plus(FRESHNESS_PRECISION))
        .max(Comparator.naturalOrder())
        .orElse(Instant.EPOCH);
  }

  LocalDate day() {
    return day;
  }

  Map<Position, StockLedger.Balance> balances() {
    return balances;
  }

  boolean precedes(@Nullable Instant time) {
    return time != null && time.isAfter(asOf);
  }

  boolean demandMayHaveChanged() {
    return demandReported;
  }

  boolean mayHaveLeftSince(OrderProgress.Leg leg) {
    return supplyReported && !leg.depart().isBefore(day);
  }

  boolean mayHaveChanged(LiveSupply supply) {
    return supplyReported
        && (unpublished.contains(supply.id())
            || books.orderBook().history(supply.id()).stream()
                .anyMatch(message -> precedes(message.time()))
            // A partial receipt causes no message.
            || (supply.progress.received() > 0 && mayHaveReceived(supply.destination())));
  }

  /** Whether goods may have entered this stock after the export. */
  boolean mayHaveReceived(Position position) {
    StockLedger.Balance balance = balances.get(position);
    if (!supplyReported || balance == null) {
      return false;
    }
    List<StockMovement> recent = balance.unfiled();
    return precedes(balance.counted().time())
        || recent.stream().anyMatch(movement -> precedes(movement.time()) && movement.change() > 0)
        || (precedes(balance.lastMoved())
            && recent.stream().allMatch(movement -> precedes(movement.time())));
  }
}
