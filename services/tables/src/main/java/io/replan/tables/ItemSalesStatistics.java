package io.replan.tables;

import io.replan.core.network.ItemId;
import io.replan.tables.format.TableDefinition;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The mean and standard deviation of an item's sales per period, summed over its markets. */
public record ItemSalesStatistics(ItemId item, double mean, double sd) {
  /** The statistics of each item in the history table. The tables must be canonical. */
  public static List<ItemSalesStatistics> in(Tables tables, int periodDays) {
    Table history = tables.byName().get(TableDefinition.HISTORY.name());
    if (history == null || history.rows().isEmpty()) {
      return List.of();
    }
    List<String> header = history.header();
    NavigableSet<LocalDate> dates = new TreeSet<>();
    Map<ItemId, Map<LocalDate, Double>> sales = new LinkedHashMap<>();
    for (List<String> row : history.rows()) {
      LocalDate day = LocalDate.parse(row.get(header.indexOf("date")));
      dates.add(day);
      sales
          .computeIfAbsent(new ItemId(row.get(header.indexOf("item"))), item -> new TreeMap<>())
          .merge(day, Double.parseDouble(row.get(header.indexOf("quantity"))), Double::sum);
    }
    DemandHistoryFit fit = DemandHistoryFit.over(dates, periodDays);
    return sales.entrySet().stream()
        .map(
            sold ->
                new ItemSalesStatistics(
                    sold.getKey(), fit.mean(sold.getValue()), fit.sd(sold.getValue())))
        .toList();
  }
}
