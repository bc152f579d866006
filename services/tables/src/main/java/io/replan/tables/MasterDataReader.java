package io.replan.tables;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.core.network.Item;
import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.MasterData;
import io.replan.core.network.Position;
import io.replan.core.network.Recipe;
import io.replan.core.network.Settings;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.StockBand;
import io.replan.core.network.StockPoint;
import io.replan.core.network.StockPool;
import io.replan.core.network.SupplierTerms;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalTables;
import io.replan.tables.format.TableDefinition;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads all tables into master data, which is complete only if no problem was found. */
final class MasterDataReader {
  private MasterDataReader() {}

  static MasterData read(CanonicalTables tables, Settings settings) {
    List.of(TableDefinition.SITES, TableDefinition.ITEMS, TableDefinition.MARKETS)
        .forEach(tables::require);
    List<Site> sites =
        tables.unique(TableDefinition.SITES).stream().map(MasterDataReader::site).toList();
    List<Item> items =
        tables.unique(TableDefinition.ITEMS).stream().map(MasterDataReader::item).toList();
    var ids = new SiteAndItemIdValidator(sites, items);
    Function<TableDefinition, Stream<CanonicalRow>> positions =
        format -> tables.unique(format).stream().filter(row -> ids.known(row, "site", "item"));
    List<SupplierTerms> supplies =
        positions.apply(TableDefinition.SUPPLIES).map(MasterDataReader::supply).toList();
    List<StockPoint> stocks =
        positions.apply(TableDefinition.STOCKS).map(MasterDataReader::stock).toList();
    List<Market> markets =
        MarketReader.read(positions.apply(TableDefinition.MARKETS).toList(), tables, ids, settings);
    Set<Position> held = stocks.stream().map(StockPoint::position).collect(Collectors.toSet());
    var goLive = new GoLiveReader(tables, ids, settings.start());
    return new MasterData(
        settings,
        sites,
        items,
        supplies,
        positions.apply(TableDefinition.RECIPES).map(row -> recipe(row, settings)).toList(),
        BomReader.read(tables.unique(TableDefinition.BOM), ids),
        new LaneReader(items, supplies, stocks, markets)
            .read(tables.unique(TableDefinition.LANES), ids),
        stocks,
        tables.unique(TableDefinition.POOLS).stream()
            .filter(row -> ids.known(row, "item"))
            .map(row -> pool(row, ids, held))
            .toList(),
        markets,
        goLive.shipments(),
        goLive.orders(),
        goLive.customerOrders(markets),
        tables.rows(TableDefinition.CLOSURES).stream()
            .filter(row -> ids.known(row, "site"))
            .map(SiteClosureReader::read)
            .toList());
  }

  private static Site site(CanonicalRow row) {
    boolean placed = row.has("latitude") && row.has("longitude");
    if (row.has("latitude") != row.has("longitude")) {
      row.warning(
          row.has("latitude") ? "longitude" : "latitude",
          "a place on the map needs both latitude and longitude.");
    }
    return new Site(
        new SiteId(row.text("site")),
        row.keyword("kind", Site.Kind.WAREHOUSE),
        placed ? new Site.Location(row.amount("latitude"), row.amount("longitude")) : null,
        row.limit("storage"),
        row.limit("throughput"),
        row.amount("min_supply"),
        row.amount("handling_cost"),
        new Site.Shift(
            row.limit("hours"),
            row.amount("setup_hours"),
            row.amount("setup_cost"),
            row.amount("idle_cost"),
            row.amount("overtime_hours"),
            row.amount("overtime_cost")),
        new Site.Siting(
            row.numberOrNull("fixed_cost"),
            row.numberOrNull("inventory_turns"),
            row.numberOrNull("review_days"),
            row.amount("crossdock_cost")));
  }

  private static Item item(CanonicalRow row) {
    String name = row.text(row.has("name") ? "name" : "item");
    return new Item(
        new ItemId(row.text("item")), name, row.number("space", 1), (int) row.amount("decimals"));
  }

  private static SupplierTerms supply(CanonicalRow row) {
    return new SupplierTerms(
        SiteAndItemIdValidator.position(row),
        row.amount("unit_cost"),
        row.limit("capacity"),
        row.amount("min_order"),
        row.amount("order_multiple"));
  }

  private static Recipe recipe(CanonicalRow row, Settings settings) {
    return new Recipe(
        SiteAndItemIdValidator.position(row),
        row.limit("units_per_hour"),
        row.amount("unit_cost"),
        row.number("lead_days", settings.periodDays()),
        row.amount("setup_hours"),
        row.amount("setup_cost"));
  }

  private static StockPoint stock(CanonicalRow row) {
    if (row.amount("reorder_point") > row.limit("order_up_to")) {
      row.problem(
          "order_up_to",
          "%s is below the reorder_point of %s. It is a level, not an order quantity."
              .formatted(row.text("order_up_to"), row.text("reorder_point")));
    }
    return new StockPoint(
        SiteAndItemIdValidator.position(row),
        row.amount("on_hand"),
        row.amount("holding_cost"),
        band(row),
        row.has("min") ? null : row.numberOrNull("service_level"),
        row.numberOrNull("reorder_point"),
        row.numberOrNull("order_up_to"));
  }

  private static StockBand band(CanonicalRow row) {
    if (row.amount("min") > row.limit("max")) {
      row.problem(
          "max",
          row.text("max") + " is below the min of " + row.text("min") + ". Are the two swapped?");
    }
    return new StockBand(
        row.amount("min"),
        row.limit("max"),
        row.numberOrNull("under_cost"),
        row.numberOrNull("over_cost"));
  }

  private static StockPool pool(CanonicalRow row, SiteAndItemIdValidator ids, Set<Position> held) {
    var item = new ItemId(row.text("item"));
    List<SiteId> members =
        Stream.of(row.text("sites").split("\\|", -1))
            .map(String::strip)
            .distinct()
            .filter(id -> ids.knownSite(row, "sites", id))
            .map(SiteId::new)
            .toList();
    for (SiteId member : members) {
      if (!held.contains(new Position(member, item))) {
        row.problem(
            "sites",
            quoted(member.value())
                + " does not hold "
                + quoted(item.value())
                + ". Add a row to stocks.");
      }
    }
    return new StockPool(row.text("pool"), item, members, band(row), row.amount("min_share"));
  }
}
