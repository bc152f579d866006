package io.replan.tables;

import io.replan.core.network.Item;
import io.replan.core.network.ItemId;
import io.replan.core.network.Lane;
import io.replan.core.network.Market;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.network.StockPoint;
import io.replan.core.network.SupplierTerms;
import io.replan.tables.files.TableLimits;
import io.replan.tables.format.CanonicalRow;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the lanes, and gives a row with a blank item one lane for each item that it can carry. */
final class LaneReader {
  private final Map<ItemId, Integer> itemOrder = new HashMap<>();
  private final Map<SiteId, Set<ItemId>> sent = new HashMap<>();
  private final Map<SiteId, Set<ItemId>> taken = new HashMap<>();

  LaneReader(
      List<Item> items,
      List<SupplierTerms> supplies,
      List<StockPoint> stocks,
      List<Market> markets) {
    items.forEach(item -> itemOrder.put(item.id(), itemOrder.size()));
    supplies.forEach(supply -> enter(sent, supply.position()));
    stocks.forEach(stock -> enter(sent, stock.position()));
    stocks.forEach(stock -> enter(taken, stock.position()));
    markets.forEach(market -> enter(taken, market.position()));
  }

  List<Lane> read(List<CanonicalRow> rows, SiteAndItemIdValidator ids) {
    Map<Route, Lane> lanes = new LinkedHashMap<>();
    for (CanonicalRow row : rows) {
      if (!(row.has("item")
          ? ids.known(row, "from", "to", "item")
          : ids.known(row, "from", "to"))) {
        continue;
      }
      var from = new SiteId(row.text("from"));
      var to = new SiteId(row.text("to"));
      if (from.equals(to)) {
        row.problem("to", "a lane cannot end where it starts.");
        continue;
      }
      if (row.amount("load_cost") > 0 && !row.has("units_per_load")) {
        row.warning(
            "units_per_load", "load_cost is not charged unless this says what a load holds.");
      }
      String mode = row.text("mode").equalsIgnoreCase("expedited") ? "expedited" : row.text("mode");
      if (row.has("item")) {
        var route = new Route(from, to, new ItemId(row.text("item")), mode);
        lanes.put(route, lane(route, row));
      } else {
        carried(from, to)
            .forEach(
                item ->
                    lanes.computeIfAbsent(
                        new Route(from, to, item, mode), route -> lane(route, row)));
      }
      if (lanes.size() > TableLimits.MAX_ROWS) {
        row.problem(
            "item", TableLimits.tooLargeMessage() + " A blank item counts as a row for each item.");
        break;
      }
    }
    return List.copyOf(lanes.values());
  }

  private List<ItemId> carried(SiteId from, SiteId to) {
    return taken.getOrDefault(to, Set.of()).stream()
        .filter(sent.getOrDefault(from, Set.of())::contains)
        .sorted(Comparator.comparing(item -> itemOrder.getOrDefault(item, 0)))
        .toList();
  }

  private static Lane lane(Route route, CanonicalRow row) {
    return new Lane(
        route,
        row.amount("lead_days"),
        row.amount("lead_days_sd"),
        row.amount("unit_cost"),
        row.amount("transit_cost"),
        row.limit("capacity"),
        row.amount("load_cost"),
        row.limit("units_per_load"));
  }

  private static void enter(Map<SiteId, Set<ItemId>> items, Position position) {
    items.computeIfAbsent(position.site(), site -> new HashSet<>()).add(position.item());
  }
}
