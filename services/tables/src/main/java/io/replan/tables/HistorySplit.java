package io.replan.tables;

import static java.util.Objects.requireNonNull;

import io.replan.core.network.ItemId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.SafetyStock;
import io.replan.core.network.StockPoint;
import io.replan.forecast.DemandSeries;
import io.replan.tables.format.TableDefinition;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A network's history cut in two for a backtest: the network as it would have been at the cut, and
 * what was sold afterwards.
 *
 * @param network starts at the cut, and is built from no sale on or after it
 * @param sales of every market by date, from the cut on
 * @param periods from the cut to the end of the history
 */
public record HistorySplit(
    Network network, Map<Position, NavigableMap<LocalDate, Double>> sales, int periods) {
  private static final int MIN_PERIODS_BEFORE = 2;
  private static final int MAX_DEFAULT_DAYS = 26 * 7;

  /** These describe today, and it is not known what they held at the cut. */
  private static final List<TableDefinition> LEFT_OUT =
      List.of(
          TableDefinition.FORECASTS,
          TableDefinition.SHIPMENTS,
          TableDefinition.ORDERS,
          TableDefinition.CUSTOMER_ORDERS);

  /**
   * Cuts off the last periods of the history, or throws a {@link BadInputException}.
   *
   * @param asked how many, or null for a quarter of them and at most 26 weeks
   */
  public static HistorySplit of(Reading reading, @Nullable Integer asked) {
    Table history = reading.tables().byName().get(TableDefinition.HISTORY.name());
    if (history == null || history.rows().isEmpty()) {
      throw new BadInputException(
          "A backtest reruns past sales. Add a history table with item, date and quantity.");
    }
    int periodDays = reading.network().settings().periodDays();
    List<DemandSeries> series =
        reading.network().markets().stream()
            .map(market -> market.basis().history())
            .filter(each -> each.size() > 0)
            .toList();
    if (series.isEmpty()) {
      throw new BadInputException(
          "A backtest reruns past sales, but no market has any in history.");
    }
    if (series.stream().anyMatch(each -> each.bucketDays() > periodDays)) {
      throw new BadInputException(
          "The dates in history are further apart than a period, so the sales of each period are not known. Set period_days to match them.");
    }
    LocalDate first = Collections.min(series.stream().map(DemandSeries::start).toList());
    LocalDate end = Collections.max(series.stream().map(DemandSeries::end).toList());
    int periods =
        periods((int) (ChronoUnit.DAYS.between(first, end) / periodDays), periodDays, asked);
    LocalDate cut = end.minusDays((long) periods * periodDays);

    Map<Boolean, List<List<String>>> isBefore =
        history.rows().stream()
            .collect(
                Collectors.partitioningBy(
                    row -> LocalDate.parse(cell(history, row, "date")).isBefore(cut)));
    Network network =
        networkAt(
            cut, reading.tables(), new Table(history.header(), requireNonNull(isBefore.get(true))));
    return new HistorySplit(
        network,
        sales(new Table(history.header(), requireNonNull(isBefore.get(false))), network),
        periods);
  }

  private static int periods(int covered, int periodDays, @Nullable Integer asked) {
    int periods =
        asked != null ? asked : Math.max(1, Math.min(covered / 4, MAX_DEFAULT_DAYS / periodDays));
    if (covered - periods < MIN_PERIODS_BEFORE) {
      throw new BadInputException(
          "The history is too short to rerun %s of its %s periods: at least %s must come before them. Add history, or lower --periods."
              .formatted(periods, covered, MIN_PERIODS_BEFORE));
    }
    return periods;
  }

  private static Network networkAt(LocalDate cut, Tables today, Table earlierHistory) {
    Map<String, Table> tables = new LinkedHashMap<>(today.byName());
    LEFT_OUT.forEach(table -> tables.remove(table.name()));
    tables.put(TableDefinition.HISTORY.name(), earlierHistory);
    tables.computeIfPresent(
        TableDefinition.SETTINGS.name(),
        (name, settings) ->
            withColumn(
                settings,
                "value",
                row ->
                    cell(settings, row, "setting").equals("start")
                        ? cut.toString()
                        : cell(settings, row, "value")));
    tables.computeIfPresent(
        TableDefinition.MARKETS.name(),
        (name, markets) -> withColumn(markets, "backlog", row -> ""));

    Network fitted = new Tables(tables).network();
    tables.computeIfPresent(
        TableDefinition.STOCKS.name(),
        (name, stocks) ->
            withColumn(
                stocks,
                "on_hand",
                row -> {
                  Position at = Position.of(cell(stocks, row, "site"), cell(stocks, row, "item"));
                  return BigDecimal.valueOf(openingStock(requireNonNull(fitted.stock(at)), fitted))
                      .toPlainString();
                }));
    return new Tables(tables).network();
  }

  /**
   * Usual demand over the lead time and one period, plus safety stock, since nothing is under way.
   * A stock that nothing replenishes keeps the table's count.
   */
  private static double openingStock(StockPoint stock, Network network) {
    Position at = stock.position();
    List<SafetyStock.Lead> leads =
        SafetyStock.leadsInto(at, network).stream()
            .map(lead -> new SafetyStock.Lead(Math.ceil(lead.mean()) + 1, lead.sd(), lead.share()))
            .toList();
    if (leads.isEmpty()) {
      return stock.onHand();
    }
    double z =
        SafetyStock.z(
            Objects.requireNonNullElse(stock.serviceLevel(), network.settings().serviceLevel()));
    double level = SafetyStock.at(at, network).reorderPoint(leads, z);
    return network
        .item(at.item())
        .round(Math.min(stock.band().max(), Math.max(stock.band().min(), level)));
  }

  /** Reading the tables has already reported the rows that belong to no market. */
  private static Map<Position, NavigableMap<LocalDate, Double>> sales(
      Table history, Network network) {
    Map<Position, NavigableMap<LocalDate, Double>> sales = new LinkedHashMap<>();
    Map<ItemId, Position> marketOfItem = new HashMap<>();
    for (Market market : network.markets()) {
      sales.put(market.position(), new TreeMap<>());
      marketOfItem.put(market.position().item(), market.position());
    }
    for (List<String> row : history.rows()) {
      String site = cell(history, row, "site");
      String item = cell(history, row, "item");
      String quantity = cell(history, row, "quantity");
      Position market =
          site.isEmpty() ? marketOfItem.get(new ItemId(item)) : Position.of(site, item);
      NavigableMap<LocalDate, Double> days = sales.get(market);
      if (days != null && !quantity.isEmpty()) {
        days.merge(
            LocalDate.parse(cell(history, row, "date")), Double.parseDouble(quantity), Double::sum);
      }
    }
    return sales;
  }

  private static String cell(Table table, List<String> row, String column) {
    int index = table.header().indexOf(column);
    return index < 0 ? "" : row.get(index);
  }

  /** The table with a column replaced or added. */
  private static Table withColumn(
      Table table, String column, Function<List<String>, String> value) {
    int index =
        table.header().contains(column) ? table.header().indexOf(column) : table.header().size();
    return new Table(
        withCell(table.header(), index, column),
        table.rows().stream().map(row -> withCell(row, index, value.apply(row))).toList());
  }

  private static List<String> withCell(List<String> row, int index, String value) {
    List<String> cells = new ArrayList<>(row);
    if (index < cells.size()) {
      cells.set(index, value);
    } else {
      cells.add(value);
    }
    return cells;
  }
}
