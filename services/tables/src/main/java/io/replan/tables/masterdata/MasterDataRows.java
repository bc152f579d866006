package io.replan.tables.masterdata;

import static io.replan.tables.Finding.quoted;

import io.replan.core.network.Band;
import io.replan.core.network.Item;
import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.MasterData;
import io.replan.core.network.OpeningShipment;
import io.replan.core.network.Pool;
import io.replan.core.network.Position;
import io.replan.core.network.Recipe;
import io.replan.core.network.Settings;
import io.replan.core.network.Site;
import io.replan.core.network.SiteId;
import io.replan.core.network.Stock;
import io.replan.core.network.Supply;
import io.replan.tables.format.Row;
import io.replan.tables.format.TableFormat;
import io.replan.tables.format.Transcript;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads all tables into master data, which is complete only if no problem was found. */
public final class MasterDataRows {
  private MasterDataRows() {}

  public static MasterData read(Transcript tables, Settings settings) {
    List.of(TableFormat.SITES, TableFormat.ITEMS, TableFormat.MARKETS).forEach(tables::require);
    List<Site> sites = tables.unique(TableFormat.SITES).stream().map(MasterDataRows::site).toList();
    List<Item> items = tables.unique(TableFormat.ITEMS).stream().map(MasterDataRows::item).toList();
    var ids = new Ids(sites, items);
    Function<TableFormat, Stream<Row>> positions =
        format -> tables.unique(format).stream().filter(row -> ids.known(row, "site", "item"));
    List<Supply> supplies =
        positions.apply(TableFormat.SUPPLIES).map(MasterDataRows::supply).toList();
    List<Stock> stocks = positions.apply(TableFormat.STOCKS).map(MasterDataRows::stock).toList();
    List<Market> markets =
        MarketRows.read(positions.apply(TableFormat.MARKETS).toList(), tables, ids, settings);
    Set<Position> held = stocks.stream().map(Stock::position).collect(Collectors.toSet());
    return new MasterData(
        settings,
        sites,
        items,
        supplies,
        positions.apply(TableFormat.RECIPES).map(row -> recipe(row, settings)).toList(),
        BomRows.read(tables.unique(TableFormat.BOM), ids),
        new LaneRows(items, supplies, stocks, markets).read(tables.unique(TableFormat.LANES), ids),
        stocks,
        tables.unique(TableFormat.POOLS).stream()
            .filter(row -> ids.known(row, "item"))
            .map(row -> pool(row, ids, held))
            .toList(),
        markets,
        tables.unique(TableFormat.SHIPMENTS).stream()
            .filter(row -> ids.known(row, "from", "to", "item"))
            .map(row -> shipment(row, settings))
            .toList(),
        tables.rows(TableFormat.CLOSURES).stream()
            .filter(row -> ids.known(row, "site"))
            .map(ClosureRows::read)
            .toList());
  }

  private static Site site(Row row) {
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

  private static Item item(Row row) {
    String name = row.text(row.has("name") ? "name" : "item");
    return new Item(
        new ItemId(row.text("item")), name, row.number("space", 1), (int) row.amount("decimals"));
  }

  private static Supply supply(Row row) {
    return new Supply(
        Ids.position(row),
        row.amount("unit_cost"),
        row.limit("capacity"),
        row.amount("min_order"),
        row.amount("order_multiple"));
  }

  private static Recipe recipe(Row row, Settings settings) {
    return new Recipe(
        Ids.position(row),
        row.limit("units_per_hour"),
        row.amount("unit_cost"),
        row.number("lead_days", settings.periodDays()),
        row.amount("setup_hours"),
        row.amount("setup_cost"));
  }

  private static Stock stock(Row row) {
    return new Stock(
        Ids.position(row),
        row.amount("on_hand"),
        row.amount("holding_cost"),
        band(row),
        row.has("min") ? null : row.numberOrNull("service_level"));
  }

  private static Band band(Row row) {
    if (row.amount("min") > row.limit("max")) {
      row.problem(
          "max",
          row.text("max") + " is below the min of " + row.text("min") + ". Are the two swapped?");
    }
    return new Band(
        row.amount("min"), row.limit("max"), row.numberOrNull("under_cost"), row.numberOrNull("over_cost"));
  }

  private static Pool pool(Row row, Ids ids, Set<Position> held) {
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
    return new Pool(row.text("pool"), item, members, band(row), row.amount("min_share"));
  }

  private static OpeningShipment shipment(Row row, Settings settings) {
    if (row.text("from").equals(row.text("to"))) {
      row.warning("to", "it ends where it starts, so it counts as production under way.");
    }
    return new OpeningShipment(
        row.text("id"),
        new SiteId(row.text("from")),
        new SiteId(row.text("to")),
        new ItemId(row.text("item")),
        row.amount("quantity"),
        row.date("arrival", settings.start()));
  }
}
