package io.replan.tables;

import static io.replan.tables.validation.ValidationIssue.quoted;

import io.replan.core.network.ItemId;
import io.replan.core.network.Position;
import io.replan.tables.format.CanonicalRow;
import io.replan.tables.format.CanonicalRows;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads quantities by market and date: forecasts, history and recorded demand. */
final class DemandSeriesReader {
  private final SiteAndItemIdValidator ids;
  private final Set<Position> markets;
  private final Map<ItemId, List<Position>> byItem;
  private final Map<String, LocalDate> days = new HashMap<>();

  DemandSeriesReader(SiteAndItemIdValidator ids, List<Position> markets) {
    this.ids = ids;
    this.markets = new HashSet<>(markets);
    this.byItem = markets.stream().collect(Collectors.groupingBy(Position::item));
  }

  /** Reads forecasts. Each row must belong to a market, and a market may have one row per date. */
  Map<Position, NavigableMap<LocalDate, CanonicalRow>> forecasts(Iterable<CanonicalRow> rows) {
    Map<Position, NavigableMap<LocalDate, CanonicalRow>> series = new LinkedHashMap<>();
    for (CanonicalRow row : rows) {
      Position market =
          marketOf(row, message -> row.problem("item", message + " Add a row to markets."));
      if (market != null
          && series.computeIfAbsent(market, m -> new TreeMap<>()).put(day(row), row) != null) {
        row.problem(
            "date",
            "an earlier row has a forecast for "
                + market
                + " on "
                + day(row)
                + ". Remove or merge one of them.");
      }
    }
    return series;
  }

  /**
   * Reads past sales. Rows for one day are summed, and rows without a market are skipped with a
   * warning.
   */
  Map<Position, NavigableMap<LocalDate, Double>> sales(Iterable<CanonicalRow> rows) {
    Map<Position, NavigableMap<LocalDate, Double>> series = new LinkedHashMap<>();
    Set<String> warned = new HashSet<>();
    for (CanonicalRow row : rows) {
      Position market =
          marketOf(
              row,
              message -> {
                if (warned.add(message)) {
                  row.warning("item", message + " Its rows are left out.");
                }
              });
      if (market != null) {
        series
            .computeIfAbsent(market, m -> new TreeMap<>())
            .merge(day(row), row.amount("quantity"), Double::sum);
      }
    }
    return series;
  }

  boolean hasMarket(CanonicalRow row) {
    return row.has("site")
        ? markets.contains(SiteAndItemIdValidator.position(row))
        : byItem.getOrDefault(new ItemId(row.text("item")), List.of()).size() == 1;
  }

  NavigableSet<LocalDate> dates(CanonicalRows rows) {
    return rows.stream().map(this::day).collect(Collectors.toCollection(TreeSet::new));
  }

  private LocalDate day(CanonicalRow row) {
    return days.computeIfAbsent(row.text("date"), LocalDate::parse);
  }

  private @Nullable Position marketOf(CanonicalRow row, Consumer<String> unsold) {
    if (!(row.has("site") ? ids.known(row, "site", "item") : ids.known(row, "item"))
        || markets.isEmpty()) {
      return null;
    }
    Position named = SiteAndItemIdValidator.position(row);
    if (markets.contains(named)) {
      return named;
    }
    List<Position> selling =
        row.has("site") ? List.of() : byItem.getOrDefault(named.item(), List.of());
    if (selling.size() == 1) {
      return selling.get(0);
    }
    String item = quoted(row.text("item"));
    if (selling.isEmpty()) {
      unsold.accept(
          "there is no market for "
              + item
              + (row.has("site") ? " at " + quoted(row.text("site")) : "")
              + ".");
    } else {
      row.problem(
          "site", selling.size() + " sites sell " + item + ". Say which one in a site column.");
    }
    return null;
  }
}
