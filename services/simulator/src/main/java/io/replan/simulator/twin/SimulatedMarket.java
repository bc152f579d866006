package io.replan.simulator.twin;

import io.replan.core.events.Fact;
import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Period;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The customers of one market: their orders, and their backlog, which is served oldest first. */
final class SimulatedMarket {

  /** An unserved customer order. The opening backlog has no id. */
  private record Owed(@Nullable String order, double quantity) {}

  private final Market market;
  private final TwinEventEmitter emitter;
  private final SimulationLedger ledger;
  private final Deque<Owed> queue = new ArrayDeque<>();
  private final NavigableMap<LocalDate, Double> history = new TreeMap<>();
  private double demand;
  private double remainingSalesCapacity;

  SimulatedMarket(Market market, TwinEventEmitter emitter, SimulationLedger ledger) {
    this.market = market;
    this.emitter = emitter;
    this.ledger = ledger;
    if (market.backorders() && market.backlog() > 0) {
      queue.add(new Owed(null, market.backlog()));
    }
  }

  Market market() {
    return market;
  }

  /** Demand so far, by the first day of its period. */
  NavigableMap<LocalDate, Double> history() {
    return new TreeMap<>(history);
  }

  /** Places the period's customer order, and replaces the period's forecast with it. */
  void order(SimulatedPeriod today) {
    Position position = market.position();
    LocalDate date = today.date();
    demand = today.demand(market);
    history.put(date, demand);
    double share = today.conditions().salesShare(position, Period.NOW);
    remainingSalesCapacity = share < 1 ? share * demand : Double.POSITIVE_INFINITY;

    // The planner applies the demand factor to forecasts, and this demand already includes it.
    double surge = Math.max(1, today.conditions().demandFactor(position, Period.NOW));
    emitter.emit(new Fact.Forecast(position, date, demand / surge));
    market
        .forecasts()
        .subMap(date, false, today.horizon().endOf(Period.NOW), true)
        .keySet()
        .forEach(day -> emitter.emit(new Fact.Forecast(position, day, 0)));
    if (demand > 0) {
      String order = position.site() + "/" + position.item() + "/" + date;
      queue.add(new Owed(order, demand));
      emitter.emit(new Fact.CustomerOrder(order, position, date, demand));
    }
  }

  double owed() {
    return queue.stream().mapToDouble(Owed::quantity).sum();
  }

  /** The quantity that can be sold now. */
  double wanted() {
    return Math.min(owed(), remainingSalesCapacity);
  }

  /**
   * Serves the oldest orders. The caller has already taken the goods from stock.
   *
   * @param from the delivering site, or null for the market's own stock
   */
  void serve(double quantity, @Nullable SiteId from) {
    double left = quantity;
    while (left > PhysicalStock.QUANTITY_TOLERANCE && !queue.isEmpty()) {
      Owed oldest = queue.removeFirst();
      double served = Math.min(left, oldest.quantity());
      if (oldest.quantity() - served > PhysicalStock.QUANTITY_TOLERANCE) {
        queue.addFirst(new Owed(oldest.order(), oldest.quantity() - served));
      }
      emitter.emit(new Fact.Fulfilled(market.position(), served, oldest.order(), from));
      left -= served;
    }
    remainingSalesCapacity = Math.max(0, remainingSalesCapacity - quantity);
    ledger.recordSale(market, quantity);
  }

  /** Ends the period. Unserved demand is backordered or lost. */
  void close() {
    ledger.recordDemand(market, demand, owed());
    if (!market.backorders()) {
      queue.clear();
    }
  }
}
