package io.replan.core.reconcile;

import static java.util.Objects.requireNonNull;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.reconcile.ErpExport.SupplyRow;
import io.replan.core.reconcile.ExportDifference.Draft;
import io.replan.core.reconcile.ExportDifference.Figure;
import io.replan.core.reconcile.ExportDifference.Subject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Compares open purchase, transfer and production orders. */
final class OrderComparison {
  private final LiveSupplyIndex supply;
  private final Network network;
  private final ExportTime time;
  private final CorrectionEvents events;

  /** A reference that is new to the service, for each route that has one. */
  private final Map<Route, String> newReferences = new HashMap<>();

  OrderComparison(
      LiveSupplyIndex supply, Network network, ExportTime time, CorrectionEvents events) {
    this.supply = supply;
    this.network = network;
    this.time = time;
    this.events = events;
  }

  List<ExportDifference> differences(List<SupplyRow> rows) {
    List<ExportDifference> differences = new ArrayList<>();
    for (SupplyRow row : rows) {
      List<LiveSupply> named = supply.named(row);
      if (row.quantity() > 0 && !named.isEmpty()) {
        compare(row, named).ifPresent(differences::add);
      } else if (row.quantity() > 0 && isInTables(row.route())) {
        differences.add(unknown(row));
      }
    }
    for (LiveSupply each : supply.all()) {
      if (each.waiting() > 0 && (each.row == null || each.row.quantity() == 0)) {
        notListed(each).ifPresent(differences::add);
      }
    }
    return differences;
  }

  private Optional<ExportDifference> compare(SupplyRow row, List<LiveSupply> named) {
    LiveSupply live = named.get(0);
    double waiting = sum(named, LiveSupply::waiting);
    boolean sameRoute =
        live.route == null
            || named.stream()
                .anyMatch(each -> each.route != null && each.route.parallels(row.route()));
    boolean sameQuantity =
        DoubleStream.of(
                0, sum(named, LiveSupply::unlistedUnderWay), sum(named, LiveSupply::underWay))
            .anyMatch(underWay -> QuantityArithmetic.sum(waiting, underWay) == row.quantity());
    boolean sameDate = waiting == 0 || named.stream().anyMatch(each -> each.isDue(row.arrival()));
    if (sameRoute && sameQuantity && sameDate) {
      return Optional.empty();
    }
    Draft draft = draft(row, new Figure(waiting, live.waitingFigure().date()));
    if (named.stream().anyMatch(each -> each.route != null && time.mayHaveChanged(each))) {
      return Optional.of(draft.uncertain("It may have changed since the export.", List.of()));
    }
    String obstacle = obstacle(row, named, sameRoute, sameQuantity);
    if (obstacle != null) {
      return Optional.of(draft.certain(obstacle, List.of()));
    }
    double total = live.totalWith(sameQuantity ? waiting : row.quantity());
    if (!live.isFirm()) {
      return Optional.of(
          draft.certain(
              "The service does not know that it is ordered.", List.of(ordered(row, total, null))));
    }
    // A repeated shipment.ordered is not news to the service, but a confirmation always is.
    Event confirmed =
        events.stating(
            new Fact.Confirmed(
                live.name(),
                sameQuantity ? null : total,
                sameDate && waiting > 0 ? null : row.arrival()));
    if (!sameRoute) {
      return Optional.of(
          draft.certain(
              "The service has it as " + live.route + ".",
              List.of(ordered(row, total, null), confirmed)));
    }
    String note =
        sameQuantity
            ? "The arrival differs."
            : waiting == 0 ? "Nothing of it is open in the service." : "The open quantity differs.";
    return Optional.of(draft.certain(note, List.of(confirmed)));
  }

  /** Why no event can be chosen, or null. */
  private @Nullable String obstacle(
      SupplyRow row, List<LiveSupply> named, boolean sameRoute, boolean sameQuantity) {
    LiveSupply live = named.get(0);
    if (named.size() > 1) {
      return "The reference covers %s. Confirm each under its own id."
          .formatted(
              named.stream().map(each -> each.name().value()).collect(Collectors.joining(", ")));
    }
    if (live.isRejected()) {
      return "A planner has rejected it. Cancel it in the ERP.";
    }
    if (!sameRoute
        && !(isInTables(row.route()) && live.destination().item().equals(row.route().item()))) {
      return "The service has it as "
          + live.route
          + ". Correct the row, or give it a reference of its own.";
    }
    if (!sameQuantity && live.rowMayIncludeLegs()) {
      return "The service also has %s under way, which the row may or may not include. Send the missing receipt or confirmation."
          .formatted(MessageFormats.quantity(live.unlistedUnderWay()));
    }
    return null;
  }

  /**
   * The service matches a new reference to an order that nobody has acknowledged. Any other needs a
   * link.
   */
  private ExportDifference unknown(SupplyRow row) {
    Draft draft = draft(row, Figure.NONE);
    for (LiveSupply ours : supply.waitingOn(row.route())) {
      if (ours.row == null
          && ours.isUnlinked()
          && ours.progress.acknowledged()
          && ours.waiting() == row.quantity()
          && ours.isDue(row.arrival())) {
        ours.row = row;
        return draft.certain(
            "It has the terms of %s, and is linked to it.".formatted(ours.id()),
            List.of(ordered(row, ours.totalWith(row.quantity()), ours.id())));
      }
    }
    newReferences.putIfAbsent(row.route(), row.id());
    return draft.certain(
        "The service does not know this reference.", List.of(ordered(row, row.quantity(), null)));
  }

  private Optional<ExportDifference> notListed(LiveSupply live) {
    SupplyRow zero = live.row;
    var draft =
        new Draft(
            Subject.ORDERS,
            zero == null ? 0 : zero.row(),
            Objects.requireNonNullElse(live.progress.reference(), live.name().value()),
            live.destination(),
            Figure.NONE,
            live.waitingFigure());
    if (zero == null && live.isUnlinked()) {
      return neverListed(requireNonNull(live.order), draft);
    }
    if (time.mayHaveChanged(live)) {
      return Optional.of(
          draft.uncertain("It may have been ordered or changed since the export.", List.of()));
    }
    return Optional.of(draft.certain("It is not open in the ERP.", end(live)));
  }

  /** A final receipt would end the order's shipments too, so an order that has any is cut down. */
  private List<Event> end(LiveSupply live) {
    double done = live.totalWith(0);
    List<Fact> facts = new ArrayList<>();
    if (live.progress.legs().isEmpty() && done == live.progress.started()) {
      facts.add(new Fact.Received(new ShipmentId(live.name().value()), 0, true, null, null, null));
    } else {
      facts.add(new Fact.Confirmed(live.name(), done, null));
      // Once all of an order has left, its latest date would pass to its shipments.
      live.arrivals.forEach(
          (shipment, arrival) -> facts.add(new Fact.Delayed(new ShipmentId(shipment), arrival)));
    }
    return facts.stream().map(events::stating).toList();
  }

  /**
   * Cancelling a release that the ERP is still to take, or has under another number, would buy it
   * twice.
   */
  private Optional<ExportDifference> neverListed(Order order, Draft draft) {
    if (order.type() == Order.Type.DELIVERY
        || network.settings().periodStart(order.depart()).isAfter(time.day())) {
      return Optional.empty();
    }
    Route route = order.route();
    String reference = newReferences.get(new Route(route.from(), route.to(), route.item(), ""));
    if (reference != null) {
      return Optional.of(
          draft.uncertain(
              "Replan released it. It may be a new reference such as %s: the next plan matches them if they are close."
                  .formatted(reference),
              List.of()));
    }
    String note = "Replan released it, and the ERP does not list it. Enter it there, or reject it.";
    return Optional.of(
        order.depart().isBefore(time.day().minusDays(1))
            ? draft.certain(note, List.of())
            : draft.uncertain(note, List.of()));
  }

  private boolean isInTables(Route route) {
    return network.has(route.origin()) && network.has(route.to());
  }

  private Event ordered(SupplyRow row, double total, @Nullable OrderId ours) {
    return events.stating(
        new Fact.Ordered(row.id(), row.route(), total, row.arrival(), row.depart(), ours));
  }

  private static double sum(List<LiveSupply> supply, ToDoubleFunction<LiveSupply> quantity) {
    return supply.stream().mapToDouble(quantity).reduce(0, QuantityArithmetic::sum);
  }

  private static Draft draft(SupplyRow row, Figure live) {
    return new Draft(
        Subject.ORDERS,
        row.row(),
        row.id(),
        row.route().destination(),
        new Figure(row.quantity(), row.arrival()),
        live);
  }
}
