package io.replan.core.status;

import static java.util.stream.Collectors.joining;

import io.replan.core.events.Anomaly;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds the customer orders and sales that a person has to look at. */
final class DemandAnomalies {
  private static final int MAX_ORDERS_NAMED = 20;
  private static final int NEARBY_FORECAST_DAYS = 7;

  private final Settings settings;
  private final LocalDate today;
  private final List<Anomaly> found = new ArrayList<>();
  private final Map<LocalDate, Set<String>> unknownByDay = new TreeMap<>();

  DemandAnomalies(Settings settings, LocalDate today) {
    this.settings = settings;
    this.today = today;
  }

  void check(Position market, DemandNetting netting) {
    for (DemandNetting.Booking booking : netting.bookings()) {
      CustomerOrderLine line = booking.line;
      if (line.contested() && line.line() == null && booking.open() > 0) {
        add(
            Anomaly.Kind.DOUBT,
            line,
            "The customer order %s was reported twice for %s at the same instant, and only the %s for %s count. If these are separate lines, give each a \"line\"."
                .formatted(
                    line.order(),
                    market,
                    MessageFormats.quantity(line.quantity()),
                    MessageFormats.day(line.date())));
      }
    }
    if (settings.demand().consumeDays() == 0) {
      checkConsumption(market, netting);
    }
    netting
        .overdue(today)
        .unserved()
        .forEach(
            (line, open) -> {
              if (settings.lapsed(line.date(), today)) {
                add(
                    Anomaly.Kind.LAPSED_ORDER,
                    line,
                    "The customer order %s, for %s of %s, was due on %s and has lapsed: the plan no longer provides for it. Send it with a new date, or with quantity 0 to cancel it."
                        .formatted(
                            line.name(),
                            MessageFormats.quantity(open),
                            market,
                            MessageFormats.day(line.date())));
              }
            });
    netting
        .servedBeyondOrder()
        .forEach(
            (order, beyond) -> {
              double ordered = netting.ordered(order);
              if (Anomaly.farBeyond(ordered + beyond, ordered)) {
                found.add(
                    new Anomaly(
                        Anomaly.Kind.EXCESS,
                        StoreKeys.of("customer", order, market),
                        market,
                        settings.startOf(today),
                        "%s of %s were served to the customer order %s, which is for %s. They have all left stock. If some were reported twice, reverse that report."
                            .formatted(
                                MessageFormats.quantity(ordered + beyond),
                                market,
                                order,
                                MessageFormats.quantity(ordered))));
              }
            });
  }

  /** An order that is not due yet, for a market that has left the tables. */
  void withoutMarket(CustomerOrderLine line) {
    add(
        Anomaly.Kind.LAPSED_ORDER,
        line,
        "The customer order %s is for %s, which the markets table no longer has. The plan does not provide for it."
            .formatted(line.name(), line.market()));
  }

  void unknownOrder(String order, LocalDate day) {
    unknownByDay.computeIfAbsent(day, key -> new TreeSet<>()).add(order);
  }

  /** Unknown orders make one anomaly a day, since a till may give every sale a number. */
  List<Anomaly> list() {
    List<Anomaly> all = new ArrayList<>(found);
    unknownByDay.forEach(
        (day, orders) -> {
          int others = orders.size() - MAX_ORDERS_NAMED;
          all.add(
              new Anomaly(
                  Anomaly.Kind.UNKNOWN_ID,
                  StoreKeys.of("customer-orders", day),
                  null,
                  settings.startOf(day),
                  "Sales of %s named customer orders that are not known for their site and item: %s%s. They count as sales without an order."
                      .formatted(
                          MessageFormats.day(day),
                          orders.stream().limit(MAX_ORDERS_NAMED).collect(joining(", ")),
                          others > 0 ? " and " + others + " more" : "")));
        });
    return all;
  }

  /** Names the market's first open order that may be planned twice, as an order and a forecast. */
  private void checkConsumption(Position market, DemandNetting netting) {
    for (DemandNetting.Booking booking : netting.bookings()) {
      CustomerOrderLine line = booking.line;
      Optional<LocalDate> missed =
          booking.open() > 0
              ? netting.forecastMissedBy(line, NEARBY_FORECAST_DAYS, today)
              : Optional.empty();
      if (missed.isPresent()) {
        found.add(
            new Anomaly(
                Anomaly.Kind.DOUBT,
                StoreKeys.of("forecast", market),
                market,
                settings.startOf(line.date()),
                "The customer order %s for %s is due on %s, when nothing is forecast, and is planned on top of the forecast for %s. If they are the same demand, set consume_days."
                    .formatted(
                        line.name(),
                        market,
                        MessageFormats.day(line.date()),
                        MessageFormats.day(missed.get()))));
        return;
      }
    }
  }

  private void add(Anomaly.Kind kind, CustomerOrderLine line, String message) {
    found.add(
        new Anomaly(
            kind,
            StoreKeys.of("customer", line.key()),
            line.market(),
            settings.startOf(line.date()),
            message));
  }
}
