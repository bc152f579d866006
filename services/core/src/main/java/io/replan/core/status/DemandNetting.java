package io.replan.core.status;

import io.replan.core.network.Market;
import io.replan.core.network.Settings;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One market's forecasts, customer orders and sales, netted by period. */
final class DemandNetting {
  private final Market market;
  private final Settings settings;
  private final NavigableMap<LocalDate, Double> forecasts = new TreeMap<>();
  private final NavigableMap<LocalDate, Double> ordered = new TreeMap<>();
  private final NavigableMap<LocalDate, Double> servedToOrder = new TreeMap<>();
  private final NavigableMap<LocalDate, Double> servedOtherwise = new TreeMap<>();
  private final Map<String, LocalDate> dueDates = new HashMap<>();
  private final Map<String, Double> unserved = new HashMap<>();

  DemandNetting(Market market, Settings settings) {
    this.market = market;
    this.settings = settings;
  }

  void forecast(LocalDate date, double quantity) {
    forecasts.put(date, quantity);
  }

  void order(String order, LocalDate date, double quantity) {
    add(ordered, date, quantity);
    dueDates.put(order, date);
    unserved.put(order, quantity);
  }

  /**
   * Records a sale. A sale against a customer order counts on the order's due date, even if it was
   * early or late. Call this after all orders have been added.
   */
  void serve(@Nullable String order, LocalDate day, double quantity) {
    double ofOrder = 0;
    LocalDate due = dueDates.get(order);
    if (due != null) {
      double open = unserved.getOrDefault(order, 0.0);
      ofOrder = Math.min(quantity, open);
      unserved.put(order, QuantityArithmetic.remaining(open, ofOrder));
      add(servedToOrder, due, ofOrder);
    }
    add(servedOtherwise, day, QuantityArithmetic.remaining(quantity, ofOrder));
  }

  /** The market's demand and backlog as of the period that starts on this day. */
  Snapshot.Demand from(LocalDate periodStart) {
    Map.Entry<LocalDate, Double> carried = backlogs().lowerEntry(periodStart);
    double backlog = carried == null ? 0 : carried.getValue();
    NavigableMap<LocalDate, Double> served = new TreeMap<>(servedToOrder.tailMap(periodStart));
    for (var sale : servedOtherwise.tailMap(periodStart).entrySet()) {
      add(served, sale.getKey(), QuantityArithmetic.remaining(sale.getValue(), backlog));
      backlog = QuantityArithmetic.remaining(backlog, sale.getValue());
    }
    return new Snapshot.Demand(
        market.position(),
        amounts(forecasts.tailMap(periodStart)),
        amounts(ordered.tailMap(periodStart)),
        amounts(served),
        backlog);
  }

  /** The latest period start, not after {@code latest}, into which no backlog is carried. */
  LocalDate settledBefore(LocalDate latest) {
    LocalDate day = settings.periodStart(latest);
    for (var period : backlogs().headMap(day, false).descendingMap().entrySet()) {
      if (period.getValue() == 0) {
        break;
      }
      day = period.getKey();
    }
    return day;
  }

  /** The backlog at the end of each period with any activity, keyed by the period's first day. */
  private NavigableMap<LocalDate, Double> backlogs() {
    NavigableMap<LocalDate, Double> net = new TreeMap<>();
    if (market.backorders()) {
      ordered.forEach((day, quantity) -> add(net, settings.periodStart(day), quantity));
      servedToOrder.forEach((day, quantity) -> add(net, settings.periodStart(day), -quantity));
      servedOtherwise.forEach((day, quantity) -> add(net, settings.periodStart(day), -quantity));
    }
    double owed = 0;
    for (var period : net.entrySet()) {
      owed = QuantityArithmetic.remaining(owed, -period.getValue());
      period.setValue(owed);
    }
    return net;
  }

  private static void add(Map<LocalDate, Double> amounts, LocalDate day, double quantity) {
    if (quantity != 0) {
      amounts.merge(day, QuantityArithmetic.round(quantity), QuantityArithmetic::sum);
    }
  }

  private static List<Snapshot.Amount> amounts(Map<LocalDate, Double> byDate) {
    return byDate.entrySet().stream()
        .map(e -> new Snapshot.Amount(e.getKey(), e.getValue()))
        .toList();
  }
}
