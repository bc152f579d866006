package io.replan.core.supply;

import io.replan.core.events.Anomaly;
import io.replan.core.network.Network;
import io.replan.core.store.SequenceCounters;
import io.replan.core.store.Store;
import java.time.Instant;
import java.util.List;

/**
 * A network's supply: orders and shipments under all their names, and the stock that they move.
 *
 * <p>Taking in a report costs the same however many its order or shipment already has, because it
 * is only filed. Its effect follows at the next {@link #catchUp} or {@link #settle}.
 */
public final class SupplyLedger {
  /**
   * A document with more reports than this waits for the next plan, so that a trickle of events
   * cannot have it read over and over.
   */
  private static final int MAX_REPORTS_BETWEEN_PLANS = 1000;

  private static final String MIGRATED = "supply-migrated";

  private final Store store;
  private final Network network;
  private final StockPoster stock;
  private final PublishedOrderLookup book;
  private final SupplyJournal journal;
  private final SupplyStatus status;

  public SupplyLedger(Store store, Network network, StockPoster stock, PublishedOrderLookup book) {
    this.store = store;
    this.network = network;
    this.stock = stock;
    this.book = book;
    journal = new SupplyJournal(store);
    status = new SupplyStatus(store);
  }

  /** Where to add reports that arrive at this time. */
  public SupplyIntake intake(Instant now) {
    migrate(now);
    return new SupplyIntake(journal, network, book, now);
  }

  /** The progress of orders as of their last settlement. */
  public SupplyStatus status() {
    return status;
  }

  /** Whether an event or table has used this name. */
  public boolean knows(String name) {
    return journal.knows(name);
  }

  /**
   * Settles the new reports of all but very large documents, so that stock is current between
   * plans.
   */
  public void catchUp(Instant now) {
    migrate(now);
    settleReports(MAX_REPORTS_BETWEEN_PLANS, stock, now);
  }

  /** Settles every new report, and matches the ERP's new orders to ours. */
  public void settle(Instant now) {
    migrate(now);
    settleReports(Integer.MAX_VALUE, stock, now);
    new ErpOrderMatcher(directory(Integer.MAX_VALUE), status, book, network.settings())
        .match(now)
        .forEach((reference, match) -> journal.file(reference, match, now));
    settleReports(Integer.MAX_VALUE, stock, now);
  }

  /** The anomalies for a revision that is published at this time. */
  public List<Anomaly> anomalies(Instant now) {
    return new AnomalyRegister(store).show(now);
  }

  public void removeExpired(Instant now) {
    settle(now);
    SupplyExpiry.run(store, journal, directory(Integer.MAX_VALUE), book, now);
  }

  private void settleReports(int maxReports, StockPoster poster, Instant now) {
    var settlement = new SupplySettlement(store, network, book, directory(maxReports), poster, now);
    for (SupplyJournal.Unsettled document : journal.unsettled()) {
      if (!document.deferred() || maxReports == Integer.MAX_VALUE) {
        try {
          settlement.settle(document.name());
          journal.markSettled(document.name());
        } catch (SupplyJournal.TooLargeException e) {
          journal.defer(document.name());
        }
      }
    }
  }

  private void migrate(Instant now) {
    var counters = new SequenceCounters(store);
    if (counters.last(MIGRATED) == 0) {
      counters.next(MIGRATED);
      var migration = new ShipmentTablesMigration(store, journal, book);
      migration.fileAlreadyPosted();
      settleReports(Integer.MAX_VALUE, (position, stamp, change, time) -> {}, now);
      migration.fileUnposted();
    }
  }

  private SupplyDirectory directory(int maxReports) {
    return new SupplyDirectory(journal, book, network.settings(), maxReports);
  }
}
