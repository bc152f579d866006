package io.replan.core.plan;

import io.replan.core.events.OrderId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningCustomerOrder;
import io.replan.core.network.OpeningOrder;
import io.replan.core.network.OpeningShipment;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Builds the snapshot of a network's start from its tables alone. */
final class OpeningSnapshot {
  private OpeningSnapshot() {}

  static Snapshot of(Network network) {
    Settings settings = network.settings();
    LocalDate start = settings.start();
    List<Snapshot.Inbound> inbound = new ArrayList<>();
    List<Snapshot.Commitment> commitments = new ArrayList<>();
    for (OpeningShipment row : network.data().shipments()) {
      Route route = new Route(row.from(), row.to(), row.item(), "");
      inbound.add(
          new Snapshot.Inbound(
              row.id(), route, row.quantity(), row.arrival(), row.arrival(), start, true));
    }
    for (OpeningOrder row : network.data().orders()) {
      if (row.quantity() > 0 && !settings.lapsed(settings.periodEnd(row.arrival()), start)) {
        Route route = row.route();
        LocalDate depart =
            Objects.requireNonNullElse(row.depart(), network.usualDeparture(route, row.arrival()));
        inbound.add(
            new Snapshot.Inbound(
                row.reference(),
                route,
                row.quantity(),
                settings.periodEnd(row.arrival()),
                row.arrival(),
                depart,
                false,
                null,
                new OrderId(row.reference())));
        double reserved = network.isPurchase(route) ? 0 : row.quantity();
        if (reserved > 0 || !depart.isBefore(start)) {
          commitments.add(
              new Snapshot.Commitment(row.reference(), route, depart, row.quantity(), reserved));
        }
      }
    }
    Map<Position, List<OpeningCustomerOrder>> booked =
        network.data().customerOrders().stream()
            .collect(Collectors.groupingBy(OpeningCustomerOrder::market));
    return new Snapshot(
        start,
        network.stocks().stream().map(s -> new Snapshot.OnHand(s.position(), s.onHand())).toList(),
        List.copyOf(inbound),
        List.copyOf(commitments),
        network.markets().stream()
            .filter(market -> market.backlog() > 0 || booked.containsKey(market.position()))
            .map(
                market ->
                    demand(market, booked.getOrDefault(market.position(), List.of()), settings))
            .toList(),
        List.of(),
        null,
        List.of());
  }

  private static Snapshot.Demand demand(
      Market market, List<OpeningCustomerOrder> rows, Settings settings) {
    double backlog = market.backlog();
    Map<LocalDate, Double> ordered = new TreeMap<>();
    Map<LocalDate, Double> overdue = new TreeMap<>();
    for (OpeningCustomerOrder row : rows) {
      if (!row.date().isBefore(settings.start())) {
        ordered.merge(row.date(), row.quantity(), QuantityArithmetic::sum);
      } else if (market.backorders()) {
        backlog = QuantityArithmetic.sum(backlog, row.quantity());
      } else if (!settings.lapsed(row.date(), settings.start())) {
        overdue.merge(
            row.date().plusDays(settings.overdueDays()), row.quantity(), QuantityArithmetic::sum);
      }
    }
    return new Snapshot.Demand(
        market.position(), List.of(), amounts(ordered), List.of(), backlog, amounts(overdue));
  }

  private static List<Snapshot.Amount> amounts(Map<LocalDate, Double> byDate) {
    return byDate.entrySet().stream()
        .map(day -> new Snapshot.Amount(day.getKey(), day.getValue()))
        .toList();
  }
}
