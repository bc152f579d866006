package io.replan.tables.format;

import static io.replan.tables.format.Column.amount;
import static io.replan.tables.format.Column.key;
import static io.replan.tables.format.Column.optional;
import static io.replan.tables.format.Column.optionalKey;
import static io.replan.tables.format.Column.required;
import static io.replan.tables.format.ValueType.AMOUNT;
import static io.replan.tables.format.ValueType.DATE;
import static io.replan.tables.format.ValueType.DAYS;
import static io.replan.tables.format.ValueType.ID;
import static io.replan.tables.format.ValueType.SHARE;
import static io.replan.tables.format.ValueType.TEXT;
import static io.replan.tables.format.ValueType.between;
import static io.replan.tables.format.ValueType.oneOf;
import static io.replan.tables.format.ValueType.whole;

import io.replan.core.network.Market;
import io.replan.core.network.Site;
import io.replan.tables.Table;
import io.replan.tables.files.Export;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A table and its columns. Reading, checking and the template all follow these definitions. */
public record TableFormat(String name, List<Column> columns) {
  private static final Column SITE = key("site", "A site from the sites table.");
  private static final Column ITEM = key("item", "An item from the items table.");
  private static final Column UNDER_COST = amount("under_cost", "Per unit and period below min.");
  private static final Column OVER_COST = amount("over_cost", "Per unit and period above max.");
  private static final Column MARKET_SITE =
      optionalKey("site", ID, "The market's site. May be blank if one site sells the item.");
  private static final Column DAY = new Column("date", DATE, Column.Need.KEY, "The day.");
  private static final Column QUANTITY = required("quantity", AMOUNT, "Units.");

  public static final TableFormat SETTINGS =
      of(
          "settings",
          key("setting", "The setting's name."),
          optional("value", TEXT, "Its value; blank for the default."));
  public static final TableFormat SITES =
      of(
          "sites",
          key("site", "The site's id."),
          required(
              "kind", oneOf(Site.Kind.values()), "supplier, plant, hub, warehouse or customer."),
          optional("latitude", between(-90, 90), "Degrees north."),
          optional("longitude", between(-180, 180), "Degrees east."),
          amount("storage", "Space for stock."),
          amount("throughput", "Most units leaving on lanes in a period."),
          amount("min_supply", "Least units leaving in a period."),
          amount("handling_cost", "Per unit arriving."),
          amount("hours", "A plant's hours in a period."),
          amount("setup_hours", "Once in a period in which the plant runs."),
          amount("setup_cost", "Once in a period in which the plant runs."),
          amount("idle_cost", "Per unused hour."),
          amount("overtime_hours", "Most extra hours in a period."),
          amount("overtime_cost", "Per extra hour."),
          amount("fixed_cost", "Design studies: the cost of keeping it open."),
          optional("inventory_turns", between(1e-6, 1e6), "Design studies: turns a year."),
          optional("review_days", DAYS, "Design studies: days between orders."),
          amount("crossdock_cost", "Design studies: per unit passed on."));
  public static final TableFormat ITEMS =
      of(
          "items",
          key("item", "The item's id."),
          optional("name", TEXT, "What people call it."),
          amount("space", "Storage per unit; default 1."),
          optional("decimals", whole(0, 6), "Of order quantities; default 0."));
  public static final TableFormat SUPPLIES =
      of(
          "supplies",
          SITE,
          ITEM,
          amount("unit_cost", "The purchase price."),
          amount("capacity", "Most units in a period."),
          amount("min_order", "Least order, per lane and period."),
          amount("order_multiple", "Pack size, per lane and period."));
  public static final TableFormat RECIPES =
      of(
          "recipes",
          SITE,
          ITEM,
          optional("units_per_hour", between(1e-6, 1e12), "The rate; blank takes no hours."),
          amount("unit_cost", "Per unit made, without components."),
          optional("lead_days", DAYS, "Until output is in stock; default one period."),
          amount("setup_hours", "Once in a period in which the item is made."),
          amount("setup_cost", "Once in a period in which the item is made."));
  public static final TableFormat BOM =
      of(
          "bom",
          ITEM,
          key("component", "An item that goes into it."),
          required("quantity", AMOUNT, "Of the component, per unit made."));
  public static final TableFormat LANES =
      of(
          "lanes",
          key("from", "The origin."),
          key("to", "The destination."),
          optionalKey("mode", ID, "Tells lanes apart; expedited is reported apart."),
          optionalKey("item", ID, "Blank for every item that both ends handle."),
          optional("lead_days", DAYS, "Days under way."),
          optional("lead_days_sd", DAYS, "Their standard deviation."),
          amount("unit_cost", "Freight per unit."),
          amount("transit_cost", "Per unit and period under way."),
          amount("capacity", "Most units of an item in a period."),
          amount("load_cost", "Per whole load."),
          optional("units_per_load", between(1e-6, 1e12), "What a load holds."));
  public static final TableFormat STOCKS =
      of(
          "stocks",
          SITE,
          ITEM,
          optional("on_hand", between(-1e12, 1e12), "The count at the start."),
          amount("holding_cost", "Per unit and period."),
          amount("min", "Least closing stock wanted."),
          amount("max", "Most closing stock wanted."),
          UNDER_COST,
          OVER_COST,
          optional(
              "service_level", between(0.0001, 0.999999), "Such as 0.95; computes a blank min."));
  public static final TableFormat POOLS =
      of(
          "pools",
          key("pool", "The pool's name."),
          ITEM,
          required("sites", TEXT, "Its members, joined by |."),
          amount("min", "Least total stock wanted."),
          amount("max", "Most total stock wanted."),
          optional("min_share", SHARE, "The share of min that each member keeps."),
          UNDER_COST,
          OVER_COST);
  public static final TableFormat MARKETS =
      of(
          "markets",
          SITE,
          ITEM,
          amount("price", "Revenue per unit served."),
          amount("mean", "Demand in a period."),
          amount("sd", "Its standard deviation."),
          optional(
              "distribution",
              oneOf(Market.Distribution.values()),
              "normal (the default), lognormal or poisson."),
          optional("shortage", oneOf(Market.Shortage.values()), "lost (the default) or backorder."),
          amount("shortage_cost", "Per unit lost, or per unit and period late."),
          amount("backlog", "Units owed at the start."),
          optional("min_fill", SHARE, "Least share of demand to serve."),
          optional("max_lead_days", DAYS, "Design studies: the longest wait."));
  public static final TableFormat FORECASTS = of("forecasts", MARKET_SITE, ITEM, DAY, QUANTITY);
  public static final TableFormat HISTORY = of("history", MARKET_SITE, ITEM, DAY, QUANTITY);
  public static final TableFormat SHIPMENTS =
      of(
          "shipments",
          key("id", "The id of goods under way at the start."),
          required("from", ID, "The origin."),
          required("to", ID, "The destination."),
          required("item", ID, ITEM.note()),
          QUANTITY,
          required("arrival", DATE, "The day they are expected."));
  public static final TableFormat CLOSURES =
      of(
          "closures",
          SITE,
          optionalKey("start", DATE, "The first day on which nothing is made or leaves."),
          optional("end", DATE, "The last day."),
          optional("weekdays", TEXT, "Only these days, such as sat|sun."));

  /** Recorded demand, which is a file of its own and no part of a network. */
  public static final TableFormat DEMAND =
      of(
          "demand",
          MARKET_SITE,
          ITEM,
          DAY,
          QUANTITY,
          optionalKey("run", ID, "Tells several records of demand apart."));

  /** A network's tables. */
  public static final List<TableFormat> ALL =
      List.of(
          SETTINGS, SITES, ITEMS, SUPPLIES, RECIPES, BOM, LANES, STOCKS, POOLS, MARKETS, FORECASTS,
          HISTORY, SHIPMENTS, CLOSURES);

  public static TableFormat of(String name, Column... columns) {
    return new TableFormat(name, List.of(columns));
  }

  /** The table that a file's or sheet's name stands for. */
  public static Optional<TableFormat> named(String name) {
    return Names.find(name, ALL, TableFormat::name);
  }

  public static boolean isTable(String name) {
    return named(name).isPresent();
  }

  public List<String> columnNames() {
    return columns.stream().map(Column::name).toList();
  }

  /** The columns that identify a row. */
  public List<String> keyNames() {
    return columns.stream().filter(Column::inKey).map(Column::name).toList();
  }

  /** Canonical rows of this table, ready to be written with a note on each column. */
  public Export export(Table table) {
    Set<String> values =
        columns.stream()
            .filter(column -> !Notation.candidatesFor(column.type()).isEmpty())
            .map(Column::name)
            .collect(Collectors.toSet());
    return new Export(
        name,
        table,
        values,
        columns.stream().collect(Collectors.toMap(Column::name, Column::note)));
  }

  Optional<Column> column(String heading) {
    return Names.find(heading, columns, Column::name);
  }

  /** Whether it holds quantities by date, and so may come in wide form. */
  boolean isSeries() {
    return columns.contains(DAY);
  }
}
