package io.replan.core.status;

import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.network.ForecastSpan;
import io.replan.core.network.ForecastSpreader;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The forecasts that events report. Where two cover a day, the later event applies. */
final class ForecastRegister {
  record Forecast(
      Position market,
      LocalDate date,
      double quantity,
      EventOrderKey stamp,
      @Nullable Integer days) {
    String key() {
      String key = StoreKeys.of(market.site(), market.item(), date);
      return days == null ? key : key + StoreKeys.of(days);
    }

    /** Without stated days, it has the span of the table's row for its date, or of the setting. */
    ForecastSpan span(Network network) {
      Market known = network.market(market);
      ForecastSpan ofRow = days == null && known != null ? known.spans().get(date) : null;
      return ofRow != null
          ? ofRow
          : ForecastSpan.of(date, days, network.settings().demand().forecastBucket());
    }
  }

  private static final StateTable<Forecast> FORECASTS = StateTable.of("forecasts", Forecast.class);

  private final Store store;

  ForecastRegister(Store store) {
    this.store = store;
  }

  /** Whether the forecast of any day may have changed. */
  boolean put(Fact.Forecast fact, EventOrderKey stamp) {
    var forecast = new Forecast(fact.market(), fact.date(), fact.quantity(), stamp, fact.days());
    Forecast known = store.get(FORECASTS, forecast.key());
    if (known != null && !stamp.after(known.stamp())) {
      return false;
    }
    store.put(FORECASTS, forecast.key(), forecast);
    return known == null || known.quantity() != fact.quantity() || mayBeOverridden(known);
  }

  /** The reported quantities of each market of the network, by date. */
  Map<Position, NavigableMap<LocalDate, Double>> byDate(Network network) {
    Map<Position, List<Forecast>> reported = new LinkedHashMap<>();
    for (Forecast forecast : store.all(FORECASTS)) {
      reported.computeIfAbsent(forecast.market(), market -> new ArrayList<>()).add(forecast);
    }
    Map<Position, NavigableMap<LocalDate, Double>> byMarket = new LinkedHashMap<>();
    reported.forEach(
        (position, forecasts) -> {
          Market market = network.market(position);
          if (market != null) {
            var spreader =
                new ForecastSpreader(network.settings(), market.mean(), market.basis().history());
            forecasts.sort(Comparator.comparing(Forecast::stamp));
            forecasts.forEach(each -> spreader.put(each.span(network), each.quantity()));
            byMarket.put(position, spreader.byDate(market.forecasts()));
          }
        });
    return byMarket;
  }

  /** Removes the forecasts for whose days the tables now give another total. */
  void dropSuperseded(Network network, Network former) {
    store.removeIf(
        FORECASTS,
        forecast -> {
          ForecastSpan span = forecast.span(network);
          Double total = tableTotal(forecast.market(), span, network);
          return total != null && !total.equals(tableTotal(forecast.market(), span, former));
        });
  }

  void removeBefore(LocalDate day, Network network) {
    store.removeIf(FORECASTS, forecast -> forecast.span(network).last().isBefore(day));
  }

  /** Whether a later event may have replaced some of its days, which a repeat takes back. */
  private boolean mayBeOverridden(Forecast known) {
    List<Forecast> later = new ArrayList<>();
    store.scanWhile(
        FORECASTS,
        StoreKeys.of(known.market().site(), known.market().item()),
        "",
        (key, other) -> {
          if (other.stamp().after(known.stamp())
              && !key.equals(known.key())
              && mayOverlap(known, other)) {
            later.add(other);
          }
          return later.isEmpty();
        });
    return !later.isEmpty();
  }

  /** Forecasts that leave their span to the tables are taken to follow one another. */
  private static boolean mayOverlap(Forecast one, Forecast other) {
    if (one.days() == null || other.days() == null) {
      return one.days() != null || other.days() != null;
    }
    return one.date().isBefore(other.date().plusDays(other.days()))
        && other.date().isBefore(one.date().plusDays(one.days()));
  }

  private static @Nullable Double tableTotal(
      Position position, ForecastSpan span, Network network) {
    Market market = network.market(position);
    if (market == null) {
      return null;
    }
    return market.forecasts().subMap(span.first(), true, span.last(), true).values().stream()
        .reduce(Double::sum)
        .map(QuantityArithmetic::round)
        .orElse(null);
  }
}
