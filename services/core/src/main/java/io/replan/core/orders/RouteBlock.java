package io.replan.core.orders;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The days around a rejected order on which its route takes no new or larger order.
 *
 * @param until the last day
 * @param from the first day. Like the order and the planner, it is null in a block of release 0.1.0
 * @param quantity that of the rejected order
 */
public record RouteBlock(
    Route route,
    LocalDate until,
    @Nullable LocalDate from,
    @Nullable OrderId order,
    @Nullable String by,
    double quantity) {
  /** Covers the rejected order's period and the one on either side. */
  static RouteBlock around(Order rejected, String by, Settings settings, LocalDate today) {
    LocalDate day = rejected.depart().isAfter(today) ? rejected.depart() : today;
    return new RouteBlock(
        rejected.route(),
        settings.periodEnd(day).plusDays(settings.periodDays()),
        settings.periodStart(day).minusDays(settings.periodDays()),
        rejected.id(),
        by,
        rejected.quantity());
  }

  /** Whether the rejection of this order set it. */
  public boolean stemsFrom(Order rejected) {
    return rejected.was(Fact.Verdict.REJECTED)
        && (order == null ? route.equals(rejected.route()) : order.equals(rejected.id()));
  }

  /** Its periods from the current one on. */
  Stream<Snapshot.BlockedRoute> periods(Settings settings, LocalDate today) {
    LocalDate first = settings.periodStart(from != null && from.isAfter(today) ? from : today);
    return first
        .datesUntil(until.plusDays(1), java.time.Period.ofDays(settings.periodDays()))
        .map(day -> new Snapshot.BlockedRoute(route, day));
  }

  /** Whether these terms look like the rejected order, moved to just before the block. */
  boolean isEvadedBy(Order.Terms terms, Settings settings) {
    return route.equals(terms.route())
        && settings.periodEnd(terms.depart()).plusDays(1).equals(from)
        && terms.quantity() >= quantity;
  }
}
