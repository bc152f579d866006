package io.replan.core.desk;

import io.replan.core.alerts.Alert;
import io.replan.core.alerts.AlertBook;
import io.replan.core.events.Disruption;
import io.replan.core.events.Fact;
import io.replan.core.events.OperatingMode;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.orders.DecisionValidator;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderBook;
import io.replan.core.orders.PendingDecisions;
import io.replan.core.orders.RouteBlock;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Snapshot;
import io.replan.core.status.DemandLedger;
import io.replan.core.status.DisruptionRegister;
import io.replan.core.status.Freshness;
import io.replan.core.status.OperatingModeRegister;
import io.replan.core.status.StockLedger;
import io.replan.core.store.Store;
import io.replan.core.supply.SupplyStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * A read-only view of a network's stock, orders, alerts and plans, for the dashboard, the API and
 * reports.
 */
public final class Books {
  /** A published plan, with the facts that it was made from. */
  public record Solved(long revision, SolveRequest request, Plan plan) {}

  private final Store store;

  public Books(Store store) {
    this.store = store;
  }

  public List<Snapshot.OnHand> stocks() {
    return stockBalances().stream()
        .map(b -> new Snapshot.OnHand(b.position(), b.quantity()))
        .toList();
  }

  /** Each stock with its latest count and its last few movements. */
  public List<StockLedger.Balance> stockBalances() {
    return new StockLedger(store).balances();
  }

  /** The open orders. */
  public List<Order> orders() {
    return orderBook().open();
  }

  public Optional<Order> order(OrderId id) {
    return Optional.ofNullable(orderBook().find(id));
  }

  /** The blocks that rejections have set and that have not ended. */
  public List<RouteBlock> routeBlocks(LocalDate today) {
    return new PendingDecisions(store).routeBlocks(today);
  }

  /** Why a decision that is made now would be refused, or empty if it would apply. */
  public Optional<String> refusalReason(Fact.Decided decided, Network network, Instant now) {
    return new DecisionValidator(store, network, now).refusalReason(decided, now);
  }

  /** The time of the latest event about a disruption. */
  public Optional<Instant> lastReported(String disruption) {
    return new DisruptionRegister(store).lastReported(disruption);
  }

  public OrderBook orderBook() {
    return new OrderBook(store);
  }

  /** The open alerts, the largest impact first. */
  public List<Alert> alerts() {
    return new AlertBook(store).open();
  }

  /** The disruptions that have not been cleared. */
  public List<Disruption> disruptions() {
    return new DisruptionRegister(store).uncleared();
  }

  public OperatingMode operatingMode() {
    return new OperatingModeRegister(store).mode();
  }

  /** What has been reported of each order and shipment. */
  public SupplyStatus supply() {
    return new SupplyStatus(store);
  }

  /** The customer order lines that are not served in full. */
  public List<DemandLedger.OpenLine> customerOrders(Network network) {
    return new DemandLedger(store).openLines(network);
  }

  public List<Freshness.Heard> freshness() {
    return new Freshness(store).all();
  }

  /** The latest revisions, oldest first. */
  public List<Revision.Summary> revisions() {
    return new RevisionStore(store).summaries();
  }

  /** The plan in force. There is none between new master data and the plan that follows it. */
  public Optional<Solved> latest() {
    return new RevisionStore(store).plan(0);
  }

  /** The plan before the one in force. */
  public Optional<Solved> previous() {
    return new RevisionStore(store).plan(1);
  }

  /** The request being solved, unless new master data has invalidated it. */
  public Optional<SolveRequest> solving() {
    return new RevisionStore(store).request();
  }

  /** The network's time: that of the latest clock event, or else the machine's. */
  public Instant now(Instant wallNow) {
    RevisionWindow window = new RevisionStore(store).window();
    return window == null ? wallNow : window.now(wallNow);
  }
}
