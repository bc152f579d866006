package io.replan.simulator.twin;

import io.replan.core.events.Fact;
import io.replan.core.network.Market;
import io.replan.core.network.OpeningCustomerOrder;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Period;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The customers of one market: their orders, and their backlog, which is served oldest first. */
final class SimulatedMarket {

  /**
   * An unserved customer order. The opening backlog has no id.
   *
   * @param booked its row, if it is from {@code customer_orders}
   */
  private record Owed(
      @Nullable String order, double quantity, @Nullable OpeningCustomerOrder booked) {}

  private final Market market;
  private final TwinEventEmitter emitter;
  private final SimulationLedger ledger;
  private final Deque<Owed> queue = new ArrayDeque<>();
  private final NavigableMap<LocalDate, Double> history = new TreeMap<>();
  private final List<OpeningCustomerOrder> notYetDue = new ArrayList<>();
  private final Settings settings;
  private double demand;
  private double remainingSalesCapacity;

  SimulatedMarket(
      Market market,
      List<OpeningCustomerOrder> booked,
      Settings settings,
      TwinEventEmitter emitter,
      SimulationLedger ledger) {
    this.market = market;
    this.emitter = emitter;
    this.ledger = ledger;
    if (market.backorders() && market.backlog() > 0) {
      queue.add(new Owed(null, market.backlog(), null));
    }
    this.settings = settings;
    for (OpeningCustomerOrder row :
        booked.stream().sorted(Comparator.comparing(OpeningCustomerOrder::date)).toList()) {
      if (!row.date().isBefore(settings.start())) {
        notYetDue.add(row);
      } else if (market.backorders() || !settings.lapsed(row.date(), settings.start())) {
        owe(row);
      }
    }
  }

  Market market() {
    return market;
  }

  /**
   * Demand so far, by the first day of its period. Where shortages are lost, a booked order that
   * waited counts in the period in which it was served or lapsed.
   */
  NavigableMap<LocalDate, Double> history() {
    return new TreeMap<>(history);
  }

  /**
   * Places the period's customer order, and replaces the period's forecast with its demand. Booked
   * orders consume the sampled demand, as they consume a forecast.
   */
  void order(SimulatedPeriod today) {
    Position position = market.position();
    LocalDate date = today.date();
    double carriedOver = market.backorders() ? 0 : owed();
    double booked = 0;
    while (!notYetDue.isEmpty() && today.reached(notYetDue.get(0).date())) {
      booked += notYetDue.get(0).quantity();
      owe(notYetDue.remove(0));
    }
    double sampled = today.demand(market);
    demand = Math.max(booked, sampled);
    history.put(date, demand + carriedOver);
    double share = today.conditions().salesShare(position, Period.NOW);
    remainingSalesCapacity = share < 1 ? share * (demand + carriedOver) : Double.POSITIVE_INFINITY;

    // The planner applies the demand factor to forecasts, and this demand already includes it.
    double surge = Math.max(1, today.conditions().demandFactor(position, Period.NOW));
    emitter.emit(new Fact.Forecast(position, date, demand / surge, 1));
    market
        .forecasts()
        .subMap(date, false, today.horizon().endOf(Period.NOW), true)
        .keySet()
        .forEach(day -> emitter.emit(new Fact.Forecast(position, day, 0, 1)));
    if (sampled > booked + PhysicalStock.QUANTITY_TOLERANCE) {
      String order = position.site() + "/" + position.item() + "/" + date;
      queue.add(new Owed(order, sampled - booked, null));
      emitter.emit(new Fact.CustomerOrder(order, position, date, sampled - booked));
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
        queue.addFirst(new Owed(oldest.order(), oldest.quantity() - served, oldest.booked()));
      }
      OpeningCustomerOrder row = oldest.booked();
      emitter.emit(
          new Fact.Fulfilled(
              market.position(), served, oldest.order(), from, row == null ? null : row.line()));
      left -= served;
    }
    remainingSalesCapacity = Math.max(0, remainingSalesCapacity - quantity);
    ledger.recordSale(market, quantity);
  }

  /**
   * Ends the period. Unserved demand is backordered or lost, but a booked order waits until it
   * lapses.
   */
  void close(SimulatedPeriod today) {
    double unserved = owed();
    if (!market.backorders()) {
      LocalDate next = today.horizon().startOf(new Period(1));
      queue.removeIf(owed -> owed.booked() == null || settings.lapsed(owed.booked().date(), next));
      history.merge(today.date(), owed(), (all, waiting) -> Math.max(0, all - waiting));
    }
    ledger.recordDemand(market, demand, unserved, unserved - owed());
  }

  private void owe(OpeningCustomerOrder row) {
    if (row.quantity() > 0) {
      queue.add(new Owed(row.order(), row.quantity(), row));
    }
  }
}
