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

/** The customers of one market: what they order, and what they are still owed, oldest first. */
final class SimulatedMarket {

  /** An unserved customer order. The opening backlog has no id. */
  private record Owed(@Nullable String order, double quantity) {}

  private final Market market;
  private final TwinEventEmitter journal;
  private final SimulationLedger accounts;
  private final Deque<Owed> queue = new ArrayDeque<>();
  private final NavigableMap<LocalDate, Double> history = new TreeMap<>();
  private double demand;
  private double remainingSalesCapacity;

  SimulatedMarket(Market market, TwinEventEmitter journal, SimulationLedger accounts) {
    this.market = market;
    this.journal = journal;
    this.accounts = accounts;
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

  /** Places the period's order, and puts it in the place of the period's forecast. */
  void order(SimulatedPeriod today) {
    Position position = market.position();
    LocalDate date = today.date();
    demand = today.demand(market);
    history.put(date, demand);
    double share = today.conditions().salesShare(position, Period.NOW);
    remainingSalesCapacity = share < 1 ? share * demand : Double.POSITIVE_INFINITY;

    // The planner multiplies a forecast by any surge, which this demand already holds.
    double surge = Math.max(1, today.conditions().demandFactor(position, Period.NOW));
    journal.emit(new Fact.Forecast(position, date, demand / surge));
    market
        .forecasts()
        .subMap(date, false, today.horizon().endOf(Period.NOW), true)
        .keySet()
        .forEach(day -> journal.emit(new Fact.Forecast(position, day, 0)));
    if (demand > 0) {
      String order = position.site() + "/" + position.item() + "/" + date;
      queue.add(new Owed(order, demand));
      journal.emit(new Fact.CustomerOrder(order, position, date, demand));
    }
  }

  double owed() {
    return queue.stream().mapToDouble(Owed::quantity).sum();
  }

  /** What they would take now. */
  double wanted() {
    return Math.min(owed(), remainingSalesCapacity);
  }

  /** Hands over goods that have been taken from the stock of another site, or else of their own. */
  void serve(double quantity, @Nullable SiteId from) {
    double left = quantity;
    while (left > PhysicalStock.QUANTITY_TOLERANCE && !queue.isEmpty()) {
      Owed oldest = queue.removeFirst();
      double served = Math.min(left, oldest.quantity());
      if (oldest.quantity() - served > PhysicalStock.QUANTITY_TOLERANCE) {
        queue.addFirst(new Owed(oldest.order(), oldest.quantity() - served));
      }
      journal.emit(new Fact.Fulfilled(market.position(), served, oldest.order(), from));
      left -= served;
    }
    remainingSalesCapacity = Math.max(0, remainingSalesCapacity - quantity);
    accounts.recordSale(market, quantity);
  }

  /** Ends the period: what is unserved waits or is lost. */
  void close() {
    accounts.recordDemand(market, demand, owed());
    if (!market.backorders()) {
      queue.clear();
    }
  }
}
