package io.replan.core.status;

import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Settings;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The customer orders that were booked ahead and not served in their period, in a market whose
 * other shortages are lost.
 *
 * <p>A sale that names no order may still have served one. It is taken to have done so if it covers
 * the orders of its own period, and otherwise as far as it exceeds the market's usual demand.
 */
final class OverdueCustomerOrders {
  private final Map<CustomerOrderLine, Double> unserved = new LinkedHashMap<>();
  private double servedInThisPeriod;

  OverdueCustomerOrders(
      List<DemandNetting.Booking> bookings,
      Map<LocalDate, Double> anonymousSales,
      double usualDemand,
      Settings settings,
      LocalDate today) {
    LocalDate current = settings.periodStart(today);
    bookings.stream()
        .filter(booking -> booking.open() > 0)
        .sorted(Comparator.comparing(booking -> booking.line.date()))
        .forEach(booking -> unserved.put(booking.line, booking.open()));
    if (unserved.keySet().stream().anyMatch(line -> line.date().isBefore(current))) {
      NavigableMap<LocalDate, Double> byPeriod = new TreeMap<>();
      anonymousSales.forEach(
          (day, sold) -> byPeriod.merge(settings.periodStart(day), sold, QuantityArithmetic::sum));
      byPeriod
          .headMap(current, true)
          .forEach(
              (period, sold) -> {
                Predicate<CustomerOrderLine> due =
                    line -> settings.periodStart(line.date()).equals(period);
                double owed =
                    unserved.entrySet().stream()
                        .filter(entry -> due.test(entry.getKey()))
                        .mapToDouble(Map.Entry::getValue)
                        .sum();
                double left =
                    QuantityArithmetic.remaining(
                        sold, serve(due, sold >= owed ? sold : sold - usualDemand));
                double late =
                    serve(
                        line ->
                            line.date().isBefore(period)
                                && bookedAhead(line, settings)
                                && !settings.lapsed(line.date(), period),
                        left - usualDemand);
                servedInThisPeriod = period.equals(current) ? late : 0;
              });
    }
    unserved
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue() == 0
                    || !entry.getKey().date().isBefore(current)
                    || !bookedAhead(entry.getKey(), settings));
  }

  /** The open quantity of each line, including those that have lapsed. */
  Map<CustomerOrderLine, Double> unserved() {
    return unserved;
  }

  /** The part of the current period's sales that went to these orders. */
  double servedInThisPeriod() {
    return servedInThisPeriod;
  }

  private double serve(Predicate<CustomerOrderLine> eligible, double available) {
    double served = 0;
    for (var entry : unserved.entrySet()) {
      double share =
          eligible.test(entry.getKey())
              ? Math.min(entry.getValue(), QuantityArithmetic.remaining(available, served))
              : 0;
      entry.setValue(QuantityArithmetic.remaining(entry.getValue(), share));
      served = QuantityArithmetic.sum(served, share);
    }
    return served;
  }

  private static boolean bookedAhead(CustomerOrderLine line, Settings settings) {
    return !line.isOpeningBacklog()
        && settings.dayOf(line.firstReported()).isBefore(settings.periodStart(line.date()));
  }
}
