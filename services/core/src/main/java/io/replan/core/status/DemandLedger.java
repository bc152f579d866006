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

  /** One item of a customer order. The tables' backlog is one whose id is no event's. */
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

  /** Goods that a market was served straight from another site's stock. */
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

  /** What events say of each market, in the period that starts on this day. */
  public List<Snapshot.Demand> from(LocalDate periodStart, Network network) {
    Map<Position, DemandNetting> accounts = accounts(network);
    return network.markets().stream()
        .map(market -> accounts.get(market.position()))
        .filter(Objects::nonNull)
        .map(account -> account.from(periodStart))
        .toList();
  }

  /** What each market was served from one day until before another. */
  public Map<Position, Double> sold(LocalDate from, LocalDate until) {
    Map<Position, Double> sold = new HashMap<>();
    if (from.isBefore(until)) {
      store.all(SALES).stream()
          .filter(sales -> !sales.day().isBefore(from) && sales.day().isBefore(until))
          .forEach(sales -> sold.merge(sales.market(), sales.quantity(), QuantityArithmetic::sum));
    }
    return sold;
  }

  /** The handovers that no revision has yet booked against its deliveries. */
  public List<DirectSale> directSales() {
    return store.all(DIRECT_SALES);
  }

  public void clearDirectSales() {
    store.removeIf(DIRECT_SALES, handover -> true);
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

  /** A forecast that new tables change takes the place of what events said of its date. */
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

  /** Forgets past forecasts, and old orders and sales of which nothing is still owed. */
  void removeExpired(Network network, Instant now) {
    Settings settings = network.settings();
    LocalDate periodStart = settings.periodStart(settings.dayOf(now));
    store.removeIf(FORECASTS, forecast -> forecast.date().isBefore(periodStart));

    LocalDate oldest = settings.dayOf(now.minus(RetentionPolicy.MIN_RETENTION));
    Map<Position, LocalDate> settled = new HashMap<>();
    accounts(network)
        .forEach((market, account) -> settled.put(market, account.settledBefore(oldest)));
    Map<String, Boolean> forgotten = new HashMap<>();
    store.removeIf(
        ORDERS,
        line -> {
          boolean old = line.date().isBefore(settled.getOrDefault(line.market(), oldest));
          forgotten.put(line.key(), old);
          return old;
        });
    store.removeIf(
        SALES,
        sales ->
            forgotten.getOrDefault(
                StoreKeys.of(requireNonNullElse(sales.order(), ""), sales.market().item()),
                sales.day().isBefore(settled.getOrDefault(sales.market(), oldest))));
  }

  private Map<Position, DemandNetting> accounts(Network network) {
    Map<Position, DemandNetting> accounts = new HashMap<>();
    Function<Position, Optional<DemandNetting>> account =
        position ->
            Optional.ofNullable(network.market(position))
                .map(
                    market ->
                        accounts.computeIfAbsent(
                            position, p -> new DemandNetting(market, network.settings())));
    for (Forecast forecast : store.all(FORECASTS)) {
      account
          .apply(forecast.market())
          .ifPresent(a -> a.forecast(forecast.date(), forecast.quantity()));
    }
    for (OrderLine line : store.all(ORDERS)) {
      account
          .apply(line.market())
          .ifPresent(a -> a.order(line.order(), line.date(), line.quantity()));
    }
    for (Sales sales : store.all(SALES)) {
      account
          .apply(sales.market())
          .ifPresent(a -> a.serve(sales.order(), sales.day(), sales.quantity()));
    }
    return accounts;
  }

  private static @Nullable Double tableForecast(Forecast forecast, Network network) {
    Market market = network.market(forecast.market());
    return market == null ? null : market.forecasts().get(forecast.date());
  }
}
