package io.replan.simulator.twin;

import static java.util.stream.Collectors.toMap;

import io.replan.core.network.BomLine;
import io.replan.core.network.Item;
import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.StockPoint;
import io.replan.core.plan.InventoryCosts;
import io.replan.core.plan.Period;
import io.replan.core.plan.PeriodWorkload;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Statement;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Accumulates a run's profit statement and each item's statistics. */
final class SimulationLedger {
  private final Network network;
  private final InventoryCosts inventoryCosts;
  private final Statement.Builder statement = new Statement.Builder();
  private final Map<ItemId, Statement.Builder> itemStatements = new HashMap<>();
  private final Map<ItemId, Map<ItemRunStatistics.Count, Double>> counts = new HashMap<>();

  SimulationLedger(Network network) {
    this.network = network;
    inventoryCosts =
        new InventoryCosts(
            new Problem(network, Snapshot.opening(network), PlanOptions.of(network)));
  }

  void count(ItemId item, ItemRunStatistics.Count count, double quantity) {
    countsOf(item).merge(count, quantity, Double::sum);
  }

  void recordSale(Market market, double quantity) {
    count(market.position().item(), ItemRunStatistics.Count.SERVED, quantity);
    book(market, Statement.Line.REVENUE, quantity * market.price());
  }

  /**
   * Records a market's demand in a period.
   *
   * @param unserved all that is unserved at its end, including that of earlier periods
   * @param lost the part of it that will never be served
   */
  void recordDemand(Market market, double demand, double unserved, double lost) {
    ItemId item = market.position().item();
    count(item, ItemRunStatistics.Count.DEMANDED, demand);
    count(item, ItemRunStatistics.Count.SERVED_IN_TIME, Math.max(0, demand - unserved));
    count(item, ItemRunStatistics.Count.LOST, lost);
    book(
        market,
        Statement.Line.SHORTAGE,
        (market.backorders() ? unserved : lost) * market.shortageCost());
  }

  /** Records the costs and quantities of all shipments and production started in a period. */
  void recordStarted(PeriodWorkload workload, SimulatedPeriod today) {
    workload.charge(Period.NOW, today.conditions(), statement);
    workload.quantities().forEach((route, quantity) -> recordStarted(route, quantity, today));
  }

  /** Records a period's closing stock and its holding costs. */
  void recordClosingStock(List<Snapshot.OnHand> stocks) {
    Map<Position, Double> closing =
        stocks.stream().collect(toMap(Snapshot.OnHand::position, Snapshot.OnHand::quantity));
    inventoryCosts.charge(Period.NOW, position -> closing.getOrDefault(position, 0.0), statement);
    for (Snapshot.OnHand held : stocks) {
      ItemId item = held.position().item();
      StockPoint stock = network.stock(held.position());
      if (stock != null) {
        statementOf(item).add(Statement.Line.HOLDING, held.quantity() * stock.holdingCost());
      }
      switch (network.site(held.position().site()).kind()) {
        case WAREHOUSE, HUB ->
            count(item, ItemRunStatistics.Count.KEPT_AT_WAREHOUSES, held.quantity());
        case PLANT -> count(item, ItemRunStatistics.Count.KEPT_AT_PLANTS, held.quantity());
        case SUPPLIER, CUSTOMER -> {}
      }
    }
  }

  Statement statement() {
    return statement.build();
  }

  /** A count, over all items. */
  double total(ItemRunStatistics.Count count) {
    return counts.values().stream().mapToDouble(own -> own.getOrDefault(count, 0.0)).sum();
  }

  /** The statistics of every item, in table order. */
  Map<ItemId, ItemRunStatistics> itemStatistics() {
    Map<ItemId, ItemRunStatistics> statistics = new LinkedHashMap<>();
    for (Item item : network.items()) {
      ItemId id = item.id();
      statistics.put(
          id, new ItemRunStatistics(new EnumMap<>(countsOf(id)), statementOf(id).build()));
    }
    return statistics;
  }

  private void recordStarted(Route route, double quantity, SimulatedPeriod today) {
    today.unitCost(route).charge(route, quantity, statementOf(route.item()));
    countStarted(route, quantity);
  }

  /** Counts the units of a shipment or batch, without its costs. */
  void countStarted(Route route, double quantity) {
    ItemId item = route.item();
    if (route.makes()) {
      count(item, ItemRunStatistics.Count.PRODUCED, quantity);
      for (BomLine line : network.componentsOf(item)) {
        count(line.component(), ItemRunStatistics.Count.USED, quantity * line.quantity());
      }
    }
    if (network.isPurchase(route)) {
      count(item, ItemRunStatistics.Count.BOUGHT, quantity);
    }
    if (route.expedited() && network.delivers(route)) {
      count(item, ItemRunStatistics.Count.EXPEDITED, quantity);
    }
  }

  private void book(Market market, Statement.Line line, double amount) {
    statement.add(line, amount);
    statementOf(market.position().item()).add(line, amount);
  }

  private Map<ItemRunStatistics.Count, Double> countsOf(ItemId item) {
    return counts.computeIfAbsent(item, id -> new EnumMap<>(ItemRunStatistics.Count.class));
  }

  private Statement.Builder statementOf(ItemId item) {
    return itemStatements.computeIfAbsent(item, id -> new Statement.Builder());
  }
}
