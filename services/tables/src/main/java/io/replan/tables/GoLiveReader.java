package io.replan.tables;

import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.OpeningCustomerOrder;
import io.replan.core.network.OpeningOrder;
import io.replan.core.network.OpeningShipment;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalTables;
import io.replan.tables.format.TableDefinition;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what is open at go-live: goods under way, the ERP's orders and customer orders. */
final class GoLiveReader {
  private final CanonicalTables tables;
  private final SiteAndItemIdValidator ids;
  private final LocalDate start;

  GoLiveReader(CanonicalTables tables, SiteAndItemIdValidator ids, LocalDate start) {
    this.tables = tables;
    this.ids = ids;
    this.start = start;
  }

  List<OpeningShipment> shipments() {
    return supplyRows(TableDefinition.SHIPMENTS).map(this::shipment).toList();
  }

  List<OpeningOrder> orders() {
    Set<String> underWay =
        tables.rows(TableDefinition.SHIPMENTS).stream()
            .map(row -> row.text("id"))
            .collect(Collectors.toSet());
    return supplyRows(TableDefinition.ORDERS).map(row -> order(row, underWay)).toList();
  }

  List<OpeningCustomerOrder> customerOrders(List<Market> markets) {
    Set<Position> sold = markets.stream().map(Market::position).collect(Collectors.toSet());
    return tables.unique(TableDefinition.CUSTOMER_ORDERS).stream()
        .filter(row -> ids.known(row, "site", "item"))
        .map(row -> customerOrder(row, sold))
        .toList();
  }

  private Stream<CanonicalRow> supplyRows(TableDefinition table) {
    return tables.unique(table).stream().filter(row -> ids.known(row, "from", "to", "item"));
  }

  private OpeningShipment shipment(CanonicalRow row) {
    Route route = route(row);
    if (route.makes()) {
      row.warning("to", "it ends where it starts, so it counts as production under way.");
    }
    return new OpeningShipment(
        row.text("id"),
        route.from(),
        route.to(),
        route.item(),
        row.amount("quantity"),
        row.date("arrival", start));
  }

  private OpeningOrder order(CanonicalRow row, Set<String> underWay) {
    LocalDate arrival = row.date("arrival", start);
    LocalDate depart = departure(row);
    if (underWay.contains(row.text("reference"))) {
      row.problem(
          "reference",
          "shipments has a row with this id too. List each piece of supply in one of the two tables.");
    }
    return new OpeningOrder(
        row.text("reference"), route(row), row.amount("quantity"), arrival, depart);
  }

  private OpeningCustomerOrder customerOrder(CanonicalRow row, Set<Position> sold) {
    Position market = SiteAndItemIdValidator.position(row);
    checkMarket(row, sold::contains);
    return new OpeningCustomerOrder(
        row.text("order"),
        row.has("line") ? row.text("line") : null,
        market,
        row.date("date", start),
        row.amount("quantity"));
  }

  /** An order's day of departure, if it has one. It must not be after its arrival. */
  static @Nullable LocalDate departure(CanonicalRow row) {
    LocalDate arrival = row.date("arrival", LocalDate.MAX);
    LocalDate depart = row.has("depart") ? row.date("depart", arrival) : null;
    if (depart != null && depart.isAfter(arrival)) {
      row.problem(
          "depart", depart + " is after the arrival, " + arrival + ". Are the two swapped?");
    }
    return depart;
  }

  static void checkMarket(CanonicalRow row, Predicate<Position> sold) {
    Position market = SiteAndItemIdValidator.position(row);
    if (!sold.test(market)) {
      row.problem("item", "the markets table has no row for " + market + ". Add one.");
    }
  }

  static Route route(CanonicalRow row) {
    return new Route(
        new SiteId(row.text("from")), new SiteId(row.text("to")), new ItemId(row.text("item")), "");
  }
}
