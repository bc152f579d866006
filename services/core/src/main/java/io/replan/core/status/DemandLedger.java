package io.replan.core.status;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.Fact;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Settings;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Snapshot;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Forecasts, customer orders and sales, as events report them. */
public final class DemandLedger {
  record Forecast(Position market, LocalDate date, double quantity, EventOrderKey stamp) {
    String key() {
      return StoreKeys.of(market.site(), market.item(), date);
    }
  }

  /**
   * One item of a customer order. The opening backlog from the tables is stored as such a line too,
   * under a key that no event can use.
   */
  record OrderLine(
      String order, Position market, LocalDate date, double quantity, EventOrderKey stamp) {
    String key() {
      return StoreKeys.of(order, market.item());
    }
  }

  record Sales(Position market, LocalDate day, @Nullable String order, double quantity) {
    String key() {
      return StoreKeys.of(market.site(), market.item(), day, requireNonNullElse(order, ""));
    }
  }

  /** Goods that were served to a market directly from another site's stock. */
  public record DirectSale(SiteId from, Position market, double quantity) {}

  private static final StateTable<Forecast> FORECASTS = StateTable.of("forecasts", Forecast.class);
  private static final StateTable<OrderLine> ORDERS =
      StateTable.of("customer-orders", OrderLine.class);
  private static final StateTable<Sales> SALES = StateTable.of("sales", Sales.class);
  private static final StateTable<DirectSale> DIRECT_SALES =
      StateTable.of("handovers", DirectSale.class);

  private final Store store;

  DemandLedger(Store store) {
    this.store = store;
  }

  /**
   * The forecasts, orders, sales and backlog of each market that has had events, as of the period
   * that starts on this day.
   */
  public List<Snapshot.Demand> from(LocalDate periodStart, Network network) {
    Map<Position, DemandNetting> nettings = nettings(network);
    return network.markets().stream()
        .map(market -> nettings.get(market.position()))
        .filter(Objects::nonNull)
        .map(netting -> netting.from(periodStart))
        .toList();
  }

  /**
   * The quantity served to each market from {@code from}, inclusive, to {@code until}, exclusive.
   */
  public Map<Position, Double> sold(LocalDate from, LocalDate until) {
    Map<Position, Double> sold = new HashMap<>();
    if (from.isBefore(until)) {
      store.all(SALES).stream()
          .filter(sales -> !sales.day().isBefore(from) && sales.day().isBefore(until))
          .forEach(sales -> sold.merge(sales.market(), sales.quantity(), QuantityArithmetic::sum));
    }
    return sold;
  }

  /** The direct sales that no revision has yet matched to delivery orders. */
  public List<DirectSale> directSales() {
    return store.all(DIRECT_SALES);
  }

  public void clearDirectSales() {
    store.removeIf(DIRECT_SALES, sale -> true);
  }

  void openBacklog(Market market, LocalDate owedSince, Instant time) {
    OrderLine line =
        new OrderLine(
            StoreKeys.of(market.position()),
            market.position(),
            owedSince,
            market.backlog(),
            new EventOrderKey(time, ""));
    store.put(ORDERS, line.key(), line);
  }

  /**
   * Removes a reported forecast when new master data changes the forecast for the same date, so
   * that the newer figure applies.
   */
  void dropSupersededForecasts(Network network, Network former) {
    store.removeIf(
        FORECASTS,
        forecast -> {
          Double row = tableForecast(forecast, network);
          return row != null && !row.equals(tableForecast(forecast, former));
        });
  }

  /** Whether the forecast changed. */
  boolean forecast(Fact.Forecast fact, EventOrderKey stamp) {
    Forecast forecast = new Forecast(fact.market(), fact.date(), fact.quantity(), stamp);
    Forecast known = store.get(FORECASTS, forecast.key());
    if (known != null && !stamp.after(known.stamp())) {
      return false;
    }
    store.put(FORECASTS, forecast.key(), forecast);
    return known == null || known.quantity() != fact.quantity();
  }

  /** Whether the order changed. */
  boolean order(Fact.CustomerOrder fact, EventOrderKey stamp) {
    OrderLine line =
        new OrderLine(fact.order(), fact.market(), fact.date(), fact.quantity(), stamp);
    OrderLine known = store.get(ORDERS, line.key());
    if (known != null && !stamp.after(known.stamp())) {
      return false;
    }
    store.put(ORDERS, line.key(), line);
    return known == null
        || known.quantity() != line.quantity()
        || !known.date().equals(line.date())
        || !known.market().equals(line.market());
  }

  void serve(Fact.Fulfilled fact, LocalDate day) {
    Position market = fact.market();
    String key = new Sales(market, day, fact.order(), 0).key();
    Sales known = store.get(SALES, key);
    store.put(
        SALES,
        key,
        new Sales(
            market,
            day,
            fact.order(),
            QuantityArithmetic.sum(known == null ? 0 : known.quantity(), fact.quantity())));
    SiteId from = fact.from();
    if (from != null && !from.equals(market.site())) {
      String lane = StoreKeys.of(from, market.site(), market.item());
      DirectSale earlier = store.get(DIRECT_SALES, lane);
      store.put(
          DIRECT_SALES,
          lane,
          new DirectSale(
              from,
              market,
              QuantityArithmetic.sum(earlier == null ? 0 : earlier.quantity(), fact.quantity())));
    }
  }

  /** Removes past forecasts, and expired orders and sales that no longer affect the backlog. */
  void removeExpired(Network network, Instant now) {
    Settings settings = network.settings();
    LocalDate periodStart = settings.periodStart(settings.dayOf(now));
    store.removeIf(FORECASTS, forecast -> forecast.date().isBefore(periodStart));

    LocalDate oldest = settings.dayOf(now.minus(RetentionPolicy.MIN_RETENTION));
    Map<Position, LocalDate> settled = new HashMap<>();
    nettings(network)
        .forEach((market, netting) -> settled.put(market, netting.settledBefore(oldest)));
    Map<String, Boolean> removed = new HashMap<>();
    store.removeIf(
        ORDERS,
        line -> {
          boolean old = line.date().isBefore(settled.getOrDefault(line.market(), oldest));
          removed.put(line.key(), old);
          return old;
        });
    store.removeIf(
        SALES,
        sales ->
            removed.getOrDefault(
                StoreKeys.of(requireNonNullElse(sales.order(), ""), sales.market().item()),
                sales.day().isBefore(settled.getOrDefault(sales.market(), oldest))));
  }

  private Map<Position, DemandNetting> nettings(Network network) {
    Map<Position, DemandNetting> nettings = new HashMap<>();
    Function<Position, Optional<DemandNetting>> netting =
        position ->
            Optional.ofNullable(network.market(position))
                .map(
                    market ->
                        nettings.computeIfAbsent(
                            position, p -> new DemandNetting(market, network.settings())));
    for (Forecast forecast : store.all(FORECASTS)) {
      netting
          .apply(forecast.market())
          .ifPresent(a -> a.forecast(forecast.date(), forecast.quantity()));
    }
    for (OrderLine line : store.all(ORDERS)) {
      netting
          .apply(line.market())
          .ifPresent(a -> a.order(line.order(), line.date(), line.quantity()));
    }
    for (Sales sales : store.all(SALES)) {
      netting
          .apply(sales.market())
          .ifPresent(a -> a.serve(sales.order(), sales.day(), sales.quantity()));
    }
    return nettings;
  }

  private static @Nullable Double tableForecast(Forecast forecast, Network network) {
    Market market = network.market(forecast.market());
    return market == null ? null : market.forecasts().get(forecast.date());
  }
}
