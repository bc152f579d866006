package io.replan.tables.format;

import static io.replan.tables.format.ColumnDefinition.amount;
import static io.replan.tables.format.ColumnDefinition.key;
import static io.replan.tables.format.ColumnDefinition.optional;
import static io.replan.tables.format.ColumnDefinition.optionalKey;
import static io.replan.tables.format.ColumnDefinition.required;
import static io.replan.tables.format.ColumnType.AMOUNT;
import static io.replan.tables.format.ColumnType.DATE;
import static io.replan.tables.format.ColumnType.DAYS;
import static io.replan.tables.format.ColumnType.ID;
import static io.replan.tables.format.ColumnType.SHARE;
import static io.replan.tables.format.ColumnType.TEXT;
import static io.replan.tables.format.ColumnType.between;
import static io.replan.tables.format.ColumnType.oneOf;
import static io.replan.tables.format.ColumnType.whole;

import io.replan.core.network.ForecastMode;
import io.replan.core.network.ForecastSpan;
import io.replan.core.network.Market;
import io.replan.core.network.Site;
import io.replan.tables.files.Export;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A table and its columns. Reading, checking and the template all follow these definitions. */
public record TableDefinition(String name, List<ColumnDefinition> columns) {
  private static final ColumnDefinition SITE = key("site", "A site from the sites table.");
  private static final ColumnDefinition ITEM = key("item", "An item from the items table.");
  private static final ColumnDefinition UNDER_COST =
      amount("under_cost", "Per unit and period below min.");
  private static final ColumnDefinition OVER_COST =
      amount("over_cost", "Per unit and period above max.");
  private static final ColumnDefinition MARKET_SITE =
      optionalKey("site", ID, "The market's site. May be blank if one site sells the item.");
  private static final ColumnDefinition DAY =
      new ColumnDefinition("date", DATE, ColumnDefinition.Requirement.KEY, "The day.");
  private static final ColumnDefinition QUANTITY = required("quantity", AMOUNT, "Units.");

  public static final TableDefinition SETTINGS =
      of(
          "settings",
          key("setting", "The setting's name."),
          optional("value", TEXT, "Its value; blank for the default."));
  public static final TableDefinition SITES =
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
  public static final TableDefinition ITEMS =
      of(
          "items",
          key("item", "The item's id."),
          optional("name", TEXT, "What people call it."),
          amount("space", "Storage per unit; default 1."),
          optional("decimals", whole(0, 6), "Of order quantities; default 0."));
  public static final TableDefinition SUPPLIES =
      of(
          "supplies",
          SITE,
          ITEM,
          amount("unit_cost", "The purchase price."),
          amount("capacity", "Most units in a period."),
          amount("min_order", "Least order, per lane and period."),
          amount("order_multiple", "Pack size, per lane and period."));
  public static final TableDefinition RECIPES =
      of(
          "recipes",
          SITE,
          ITEM,
          optional("units_per_hour", between(1e-6, 1e12), "The rate; blank takes no hours."),
          amount("unit_cost", "Per unit made, without components."),
          optional("lead_days", DAYS, "Until output is in stock; default one period."),
          amount("setup_hours", "Once in a period in which the item is made."),
          amount("setup_cost", "Once in a period in which the item is made."));
  public static final TableDefinition BOM =
      of(
          "bom",
          ITEM,
          key("component", "An item that goes into it."),
          required("quantity", AMOUNT, "Of the component, per unit made."));
  public static final TableDefinition LANES =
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
  public static final TableDefinition STOCKS =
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
              "service_level", between(0.0001, 0.999999), "Such as 0.95; computes a blank min."),
          amount("reorder_point", "Your present rule, to compare with: order at or below this."),
          amount("order_up_to", "Your present rule: what stock and inbound goods are raised to."));
  public static final TableDefinition POOLS =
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
  public static final TableDefinition MARKETS =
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
          optional("max_lead_days", DAYS, "Design studies: the longest wait."),
          optional(
              "forecast",
              oneOf(ForecastMode.values()),
              "auto, fixed or adaptive; default the setting."));
  public static final TableDefinition FORECASTS =
      of(
          "forecasts",
          MARKET_SITE,
          ITEM,
          DAY,
          QUANTITY,
          optional(
              "days",
              whole(1, ForecastSpan.MAX_DAYS),
              "The days that it covers; default by forecast_bucket."));

  public static final TableDefinition HISTORY =
      of(
          "history",
          MARKET_SITE,
          ITEM,
          DAY,
          required("quantity", between(-1e12, 1e12), "Units sold; negative for returns."),
          optional(
              "in_stock",
              new ColumnType.Choice(List.of("yes", "no")),
              "no if the shelf was empty, so that sales say nothing about demand; default yes."));
  public static final TableDefinition SHIPMENTS =
      of(
          "shipments",
          key("id", "The id of goods under way at the start."),
          required("from", ID, "The origin."),
          required("to", ID, "The destination."),
          required("item", ID, ITEM.note()),
          QUANTITY,
          required("arrival", DATE, "The day they are expected."));
  public static final TableDefinition ORDERS =
      of(
          "orders",
          key("reference", "The ERP's number for an order line that is open at go-live."),
          required("from", ID, "The supplier or origin. For production, the plant."),
          required("to", ID, "The destination. For production, the plant."),
          required("item", ID, ITEM.note()),
          required("quantity", AMOUNT, "Units that are still to come."),
          required("arrival", DATE, "The day they are expected."),
          optional("depart", DATE, "The day they leave or are started; default by the lead time."));

  public static final TableDefinition CUSTOMER_ORDERS =
      of(
          "customer_orders",
          key("order", "The number of a customer order that is open at go-live."),
          optionalKey("line", ID, "Tells apart the order's lines of one item."),
          required("site", ID, "The market's site."),
          ITEM,
          required("date", DATE, "The day it is due."),
          required("quantity", AMOUNT, "Units that are still owed."),
          optional("priority", whole(1, 1_000_000), "1 is first."));

  public static final TableDefinition CLOSURES =
      of(
          "closures",
          SITE,
          optionalKey("start", DATE, "The first day on which nothing is made or leaves."),
          optional("end", DATE, "The last day."),
          optional("weekdays", TEXT, "Only these days, such as sat|sun."));

  /** Recorded demand, which is a file of its own and no part of a network. */
  public static final TableDefinition DEMAND =
      of(
          "demand",
          MARKET_SITE,
          ITEM,
          DAY,
          QUANTITY,
          optionalKey("run", ID, "Tells several records of demand apart."));

  /** A network's tables. */
  public static final List<TableDefinition> ALL =
      List.of(
          SETTINGS,
          SITES,
          ITEMS,
          SUPPLIES,
          RECIPES,
          BOM,
          LANES,
          STOCKS,
          POOLS,
          MARKETS,
          FORECASTS,
          HISTORY,
          SHIPMENTS,
          ORDERS,
          CUSTOMER_ORDERS,
          CLOSURES);

  public static TableDefinition of(String name, ColumnDefinition... columns) {
    return new TableDefinition(name, List.of(columns));
  }

  /** The table that a file's or sheet's name stands for. */
  public static Optional<TableDefinition> named(String name) {
    return LenientNameMatching.find(name, ALL, TableDefinition::name);
  }

  public static boolean isTable(String name) {
    return named(name).isPresent();
  }

  public List<String> columnNames() {
    return columns.stream().map(ColumnDefinition::name).toList();
  }

  /** The columns that identify a row. */
  public List<String> keyNames() {
    return columns.stream().filter(ColumnDefinition::inKey).map(ColumnDefinition::name).toList();
  }

  /** Canonical rows of this table, ready to be written with a note on each column. */
  public Export export(List<String> header, List<List<String>> rows) {
    Set<String> values =
        columns.stream()
            .filter(column -> !ValueNotation.candidatesFor(column.type()).isEmpty())
            .map(ColumnDefinition::name)
            .collect(Collectors.toSet());
    return new Export(
        name,
        header,
        rows,
        values,
        columns.stream().collect(Collectors.toMap(ColumnDefinition::name, ColumnDefinition::note)));
  }

  Optional<ColumnDefinition> column(String heading) {
    return LenientNameMatching.find(heading, columns, ColumnDefinition::name);
  }

  /** Whether it holds quantities by date, and so may come in wide form. */
  boolean isSeries() {
    return columns.contains(DAY);
  }
}
