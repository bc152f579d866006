package io.replan.core.status;

import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Settings;
import io.replan.core.plan.ForecastConsumption;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One market's forecasts, customer orders and sales, netted by period. */
final class DemandNetting {
  /** A customer order line, and how much of it has been served. */
  static final class Booking {
    final CustomerOrderLine line;
    private double served;

    private Booking(CustomerOrderLine line) {
      this.line = line;
    }

    double open() {
      return QuantityArithmetic.remaining(line.quantity(), served);
    }
  }

  private final Market market;
  private final Settings settings;
  private final NavigableMap<LocalDate, Double> forecasts = new TreeMap<>();
  private final NavigableMap<LocalDate, Double> ordered = new TreeMap<>();
  private final NavigableMap<LocalDate, Double> servedToOrder = new TreeMap<>();
  private final NavigableMap<LocalDate, Double> servedOtherwise = new TreeMap<>();
  private final Map<String, List<Booking>> bookings = new LinkedHashMap<>();
  private final Map<String, Double> servedBeyondOrder = new LinkedHashMap<>();
  private final double usualDemand;

  DemandNetting(Market market, Network network) {
    this.market = market;
    settings = network.settings();
    usualDemand = network.sourcing().usualDemand(market);
  }

  void forecast(Map<LocalDate, Double> byDate) {
    forecasts.putAll(byDate);
  }

  void order(CustomerOrderLine line) {
    add(ordered, line.date(), line.quantity());
    List<Booking> lines = bookings.computeIfAbsent(line.order(), order -> new ArrayList<>());
    lines.add(new Booking(line));
    lines.sort(Comparator.comparing(booking -> booking.line.date()));
  }

  /**
   * Records a sale, or with a negative quantity a return. A sale against a customer order counts on
   * the order's due date, even if it was early or late. It serves the line that it names, and then
   * the oldest. Call this in date order, after all orders have been added.
   */
  void serve(@Nullable String order, @Nullable String line, LocalDate day, double quantity) {
    List<Booking> lines = new ArrayList<>(bookings.getOrDefault(order, List.of()));
    if (quantity < 0) {
      Collections.reverse(lines);
    }
    lines.sort(Comparator.comparing(booking -> line == null || !line.equals(booking.line.line())));
    // A reversal first undoes what was served beyond the order.
    double beyond =
        quantity < 0
            ? Math.max(quantity, -Math.max(0, servedBeyondOrder.getOrDefault(order, 0.0)))
            : 0;
    double left = QuantityArithmetic.sum(quantity, -beyond);
    for (Booking booking : lines) {
      double share = left > 0 ? Math.min(left, booking.open()) : Math.max(left, -booking.served);
      booking.served = QuantityArithmetic.sum(booking.served, share);
      add(servedToOrder, booking.line.date(), share);
      left = QuantityArithmetic.sum(left, -share);
    }
    double otherwise = QuantityArithmetic.sum(left, beyond);
    if (order != null && !lines.isEmpty()) {
      servedBeyondOrder.merge(order, otherwise, QuantityArithmetic::sum);
    }
    if (otherwise > 0) {
      add(servedOtherwise, day, otherwise);
    } else {
      cancelLatestSales(day, -otherwise);
    }
  }

  /** The market's demand, backlog and overdue orders as of a day. */
  Snapshot.Demand on(LocalDate today) {
    LocalDate periodStart = settings.periodStart(today);
    LocalDate first = ForecastConsumption.firstDay(settings, today);
    Map.Entry<LocalDate, Double> carried = backlogs().lowerEntry(periodStart);
    double backlog = carried == null ? 0 : carried.getValue();
    OverdueCustomerOrders overdue = overdue(today);
    double forEarlierPeriods = market.backorders() ? backlog : overdue.servedInThisPeriod();
    NavigableMap<LocalDate, Double> served = new TreeMap<>(servedToOrder.tailMap(first));
    servedOtherwise.subMap(first, periodStart).forEach((day, sold) -> add(served, day, sold));
    for (var sale : servedOtherwise.tailMap(periodStart).entrySet()) {
      add(served, sale.getKey(), QuantityArithmetic.remaining(sale.getValue(), forEarlierPeriods));
      forEarlierPeriods = QuantityArithmetic.remaining(forEarlierPeriods, sale.getValue());
    }
    served.values().removeIf(quantity -> quantity == 0);
    NavigableMap<LocalDate, Double> byLastDay = new TreeMap<>();
    overdue
        .unserved()
        .forEach(
            (line, quantity) ->
                add(
                    byLastDay,
                    line.date().plusDays(settings.overdueDays()),
                    settings.lapsed(line.date(), today) ? 0 : quantity));
    return new Snapshot.Demand(
        market.position(),
        amounts(forecasts.tailMap(first)),
        amounts(ordered.tailMap(first)),
        amounts(served),
        market.backorders() ? forEarlierPeriods : 0,
        amounts(byLastDay));
  }

  /**
   * The unserved orders of earlier periods. Where the market backorders there are none, since they
   * are its backlog.
   */
  OverdueCustomerOrders overdue(LocalDate today) {
    return new OverdueCustomerOrders(
        market.backorders() ? List.of() : bookings(),
        servedOtherwise,
        usualDemand,
        settings,
        today);
  }

  /**
   * The date of a forecast that an order seems to be for, although it does not consume it: the
   * order's period has no forecast, and one within {@code days} has at least half as much that no
   * order has consumed.
   */
  Optional<LocalDate> forecastMissedBy(CustomerOrderLine line, int days, LocalDate today) {
    if (market.mean() > 0 || forecastIn(line.date()) > 0) {
      return Optional.empty();
    }
    return settings
        .periodStart(line.date().minusDays(days))
        .datesUntil(line.date().plusDays(days + 1L), Period.ofDays(settings.periodDays()))
        .filter(start -> !start.isBefore(settings.periodStart(today)))
        .filter(start -> forecastIn(start) - sumIn(ordered, start) >= line.quantity() / 2)
        .findFirst();
  }

  private double forecastIn(LocalDate day) {
    NavigableMap<LocalDate, Double> all = new TreeMap<>(periodOf(market.forecasts(), day));
    all.putAll(periodOf(forecasts, day));
    return sumIn(all, day);
  }

  private double sumIn(NavigableMap<LocalDate, Double> amounts, LocalDate day) {
    return periodOf(amounts, day).values().stream().mapToDouble(Double::doubleValue).sum();
  }

  private Map<LocalDate, Double> periodOf(NavigableMap<LocalDate, Double> amounts, LocalDate day) {
    return amounts.subMap(settings.periodStart(day), true, settings.periodEnd(day), true);
  }

  List<Booking> bookings() {
    return bookings.values().stream().flatMap(List::stream).toList();
  }

  DemandLedger.PeriodDemand within(LocalDate first, LocalDate last) {
    ToDoubleFunction<NavigableMap<LocalDate, Double>> total =
        amounts ->
            amounts.subMap(first, true, last, true).values().stream()
                .reduce(0.0, QuantityArithmetic::sum);
    return new DemandLedger.PeriodDemand(
        total.applyAsDouble(ordered),
        QuantityArithmetic.sum(
            total.applyAsDouble(servedToOrder), total.applyAsDouble(servedOtherwise)));
  }

  boolean knows(String order) {
    return bookings.containsKey(order);
  }

  /** What was served to each order beyond all its lines. */
  Map<String, Double> servedBeyondOrder() {
    return servedBeyondOrder;
  }

  double ordered(String order) {
    return bookings.getOrDefault(order, List.of()).stream()
        .mapToDouble(booking -> booking.line.quantity())
        .sum();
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

  /** A return is not demand: it undoes sales, and beyond those only adds stock. */
  private void cancelLatestSales(LocalDate day, double quantity) {
    double left = quantity;
    for (var sale : servedOtherwise.headMap(day, true).descendingMap().entrySet()) {
      if (left == 0) {
        return;
      }
      double sold = sale.getValue();
      servedOtherwise.put(sale.getKey(), QuantityArithmetic.remaining(sold, left));
      left = QuantityArithmetic.remaining(left, sold);
    }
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
