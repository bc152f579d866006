package io.replan.core.reconcile;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.ItemId;
import io.replan.core.network.MessageFormats;
import io.replan.core.network.Network;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Route;
import io.replan.core.reconcile.ErpExport.SupplyRow;
import io.replan.core.reconcile.ExportDifference.Draft;
import io.replan.core.reconcile.ExportDifference.Figure;
import io.replan.core.reconcile.ExportDifference.Subject;
import io.replan.core.supply.OrderProgress.Leg;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Compares goods under way. A remedy that moves stock comes with a count, because the export's
 * stock already allows for the movement.
 */
final class ShipmentComparison {
  private record Goods(String shipment, ItemId item) {}

  private final LiveSupplyIndex supply;
  private final Network network;
  private final ExportTime time;
  private final CorrectionEvents events;
  private final StockComparison stocks;

  ShipmentComparison(
      LiveSupplyIndex supply,
      Network network,
      ExportTime time,
      CorrectionEvents events,
      StockComparison stocks) {
    this.supply = supply;
    this.network = network;
    this.time = time;
    this.events = events;
    this.stocks = stocks;
  }

  List<ExportDifference> differences(List<SupplyRow> rows) {
    Map<Goods, List<Leg>> unlisted = new LinkedHashMap<>();
    supply.all().stream()
        .flatMap(each -> each.progress.legs().stream())
        .forEach(
            leg ->
                unlisted
                    .computeIfAbsent(
                        new Goods(leg.shipment(), leg.route().item()), goods -> new ArrayList<>())
                    .add(leg));
    List<ExportDifference> differences = new ArrayList<>();
    Set<String> misnamed = new HashSet<>();
    for (SupplyRow row : rows) {
      List<Leg> legs =
          row.quantity() == 0
              ? List.of()
              : unlisted.remove(new Goods(row.id(), row.route().item()));
      if (legs != null && !legs.isEmpty()) {
        for (Leg leg : legs) {
          supply.of(leg).unlistedLegs.remove(leg);
          supply.of(leg).arrivals.put(row.id(), row.arrival());
        }
        compare(row, legs).ifPresent(differences::add);
      } else if (!network.has(row.route().origin()) || !network.has(row.route().to())) {
        misnamed.add(row.id());
      } else if (row.quantity() > 0) {
        differences.add(notUnderWay(row));
      }
    }
    unlisted.values().stream()
        .flatMap(List::stream)
        .filter(leg -> !misnamed.contains(leg.shipment()))
        .forEach(leg -> notListed(leg).ifPresent(differences::add));
    return differences;
  }

  private Optional<ExportDifference> compare(SupplyRow row, List<Leg> legs) {
    Leg first = legs.get(0);
    LiveSupply owner = supply.of(first);
    double live = LiveSupply.total(legs);
    boolean sameDate = legs.stream().anyMatch(leg -> leg.arrival().equals(row.arrival()));
    Draft draft = draft(row, new Figure(live, first.arrival()));
    if (legs.stream().noneMatch(leg -> leg.route().parallels(row.route()))) {
      return Optional.of(
          draft.certain(
              "The service has it as " + first.route() + ". Send its departure again.", List.of()));
    }
    if (live == row.quantity() && sameDate) {
      return Optional.empty();
    }
    if (legs.stream().map(supply::of).anyMatch(time::mayHaveChanged)) {
      return Optional.of(
          draft.uncertain("It may have been received or delayed since the export.", List.of()));
    }
    List<Event> remedy = new ArrayList<>();
    double surplus = QuantityArithmetic.sum(live, -row.quantity());
    String note = "The arrival differs.";
    if (surplus != 0 && isOpeningRow(first, owner)) {
      note = "The quantity differs.";
      remedy.add(restate(owner, row));
    } else if (surplus > 0) {
      note = "Less is under way in the ERP, so the rest counts as received.";
      owner.arrive(surplus);
      remedy.add(
          events.changing(
              List.of(legs, owner.progress.received()),
              new Fact.Received(
                  new ShipmentId(row.id()), surplus, false, row.route().item(), null, null)));
      stocks.count(row.route().destination()).ifPresent(remedy::add);
    } else if (surplus < 0) {
      note = "More is under way in the ERP.";
      // A view lacks the line's id and total, so the rest departs as a line of its own.
      remedy.addAll(
          depart(
              row,
              -surplus,
              owner,
              "reconciled at " + MessageFormats.quantity(owner.progress.started())));
    }
    if (!sameDate) {
      remedy.add(events.stating(new Fact.Delayed(new ShipmentId(row.id()), row.arrival())));
    }
    return Optional.of(draft.certain(note, remedy));
  }

  private ExportDifference notUnderWay(SupplyRow row) {
    Draft draft = draft(row, Figure.NONE);
    LiveSupply named = supply.named(row).stream().findFirst().orElse(null);
    if (time.mayHaveReceived(row.route().destination())
        || (named != null && named.route != null && time.mayHaveChanged(named))) {
      return draft.uncertain("It may have been received since the export.", List.of());
    }
    if (named != null
        && named.order == null
        && !named.isFirm()
        && named.id().equals(named.name())) {
      return draft.certain("It has ended in the service.", List.of(restate(named, row)));
    }
    if (row.route().makes()) {
      return draft.certain("Production does not depart. List it in orders.", List.of());
    }
    LiveSupply owner = named != null && named.isFirm() ? named : likelyOrder(row);
    return draft.certain(
        "The service does not have it under way."
            + (owner == null ? "" : " It is taken from " + owner.name() + "."),
        depart(row, row.quantity(), owner, null));
  }

  /**
   * The order that an unreported departure belongs to: one on its route with that much more waiting
   * than the export shows. An exact fit comes first, and then the earliest.
   */
  private @Nullable LiveSupply likelyOrder(SupplyRow row) {
    ToDoubleFunction<LiveSupply> unexplained =
        each ->
            QuantityArithmetic.remaining(
                each.waiting(), each.row == null ? 0 : each.row.quantity());
    List<LiveSupply> fitting =
        supply.waitingOn(row.route()).stream()
            .filter(this::canTakeDeparture)
            .filter(each -> unexplained.applyAsDouble(each) >= row.quantity())
            .toList();
    return fitting.stream()
        .filter(each -> unexplained.applyAsDouble(each) == row.quantity())
        .findFirst()
        .or(() -> fitting.stream().findFirst())
        .orElse(null);
  }

  /**
   * The service would deduct a receipt that named only the order from the new shipment. Where that
   * may happen, the shipment stands alone if the comparison of orders will cut the order down.
   */
  private boolean canTakeDeparture(LiveSupply order) {
    return order.progress.received() <= 0
        || !order.progress.legs().isEmpty()
        || order.isUnlinked()
        || !supply.comparesOrders();
  }

  private Optional<ExportDifference> notListed(Leg leg) {
    LiveSupply owner = supply.of(leg);
    if (owner.rowMayIncludeLegs()
        || (time.precedes(owner.progress.firstReported()) && !isOpeningRow(leg, owner))) {
      return Optional.empty();
    }
    var draft =
        new Draft(
            Subject.SHIPMENTS,
            0,
            leg.shipment(),
            leg.route().destination(),
            Figure.NONE,
            new Figure(leg.quantity(), leg.arrival()));
    if (time.mayHaveLeftSince(leg)) {
      return Optional.of(draft.uncertain("It may have left since the export.", List.of()));
    }
    return Optional.of(
        draft.certain(
            "The ERP does not have it under way.",
            List.of(
                events.stating(
                    new Fact.Received(
                        new ShipmentId(leg.shipment()),
                        0,
                        true,
                        leg.route().item(),
                        owner.name(),
                        null)))));
  }

  private List<Event> depart(
      SupplyRow row, double quantity, @Nullable LiveSupply owner, @Nullable String line) {
    Route route = row.route();
    OrderId order = null;
    if (owner != null) {
      owner.depart(quantity);
      order = owner.isFirm() || !owner.name().value().equals(row.id()) ? owner.name() : null;
    }
    List<Event> remedy = new ArrayList<>();
    remedy.add(
        events.stating(
            new Fact.Departed(
                new ShipmentId(row.id()),
                route.from(),
                route.to(),
                route.item(),
                quantity,
                row.arrival(),
                order,
                null,
                line)));
    if (!network.isPurchase(route)) {
      stocks.count(route.origin()).ifPresent(remedy::add);
    }
    return remedy;
  }

  /** A confirmation gives a row of the {@code shipments} table a new total without moving stock. */
  private Event restate(LiveSupply opening, SupplyRow row) {
    return events.stating(
        new Fact.Confirmed(
            opening.id(),
            QuantityArithmetic.sum(opening.progress.received(), row.quantity()),
            row.arrival()));
  }

  /** Goods from the tables are under way from before the first event on them. */
  private boolean isOpeningRow(Leg leg, LiveSupply owner) {
    Instant first = owner.progress.firstReported();
    return owner.order == null
        && !owner.isFirm()
        && leg.shipment().equals(owner.id().value())
        && (first == null || leg.depart().isBefore(network.settings().dayOf(first)));
  }

  private static Draft draft(SupplyRow row, Figure live) {
    return new Draft(
        Subject.SHIPMENTS,
        row.row(),
        row.id(),
        row.route().destination(),
        new Figure(row.quantity(), row.arrival()),
        live);
  }
}
