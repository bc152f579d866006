package io.replan.core.status;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.replan.core.events.Anomaly;
import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningCustomerOrder;
import io.replan.core.network.Position;
import io.replan.core.network.QuantityArithmetic;
import io.replan.core.network.Settings;
import io.replan.core.network.SiteId;
import io.replan.core.plan.ForecastConsumption;
import io.replan.core.plan.Snapshot;
import io.replan.core.store.RetentionPolicy;
import io.replan.core.store.StateTable;
import io.replan.core.store.Store;
import io.replan.core.store.StoreKeys;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Forecasts, customer orders and sales, as events report them. */
public final class DemandLedger {
  /** A customer order line that is not served in full. */
  public record OpenLine(
      String order,
      @Nullable String line,
      Position market,
      LocalDate date,
      double ordered,
      double open) {}

  record Sales(
      Position market,
      LocalDate day,
      @Nullable String order,
      double quantity,
      @Nullable String line) {
    String key() {
      String key = StoreKeys.of(market.site(), market.item(), day, requireNonNullElse(order, ""));
      return line == null ? key : key + StoreKeys.of(line);
    }
  }

  /** Goods that were served to a market directly from another site's stock. */
  public record DirectSale(SiteId from, Position market, double quantity) {}

  private static final StateTable<CustomerOrderLine> ORDERS =
      StateTable.of("customer-orders", CustomerOrderLine.class);
  private static final StateTable<Sales> SALES = StateTable.of("sales", Sales.class);
  private static final StateTable<DirectSale> DIRECT_SALES =
      StateTable.of("handovers", DirectSale.class);

  private static final int UNKNOWN_ORDERS_SHOWN_DAYS = 7;

  private final Store store;
  private final ForecastRegister forecasts;

  public DemandLedger(Store store) {
    this.store = store;
    forecasts = new ForecastRegister(store);
  }

  /** The forecasts, orders, sales and backlog of each market that has had events, as of a day. */
  public List<Snapshot.Demand> on(LocalDate today, Network network) {
    Map<Position, DemandNetting> nettings = nettings(network);
    return network.markets().stream()
        .map(market -> nettings.get(market.position()))
        .filter(Objects::nonNull)
        .map(netting -> netting.on(today))
        .toList();
  }

  /** The customer order lines that the sales which name them have not served in full. */
  public List<OpenLine> openLines(Network network) {
    return nettings(network).values().stream()
        .flatMap(netting -> netting.bookings().stream())
        .filter(booking -> booking.open() > 0)
        .map(
            each ->
                new OpenLine(
                    each.line.order(),
                    each.line.line(),
                    each.line.market(),
                    each.line.date(),
                    each.line.quantity(),
                    each.open()))
        .toList();
  }

  List<Anomaly> anomalies(Network network, LocalDate today) {
    var anomalies = new DemandAnomalies(network.settings(), today);
    Map<Position, DemandNetting> nettings = nettings(network);
    nettings.forEach(anomalies::check);
    linesInForce()
        .filter(
            line ->
                network.market(line.market()) == null
                    && line.quantity() > 0
                    && !line.date().isBefore(today))
        .forEach(anomalies::withoutMarket);
    for (Sales sales : store.all(SALES)) {
      DemandNetting netting = nettings.get(sales.market());
      String order = sales.order();
      if (order != null
          && sales.quantity() != 0
          && netting != null
          && !netting.knows(order)
          && !sales
              .day()
              .isBefore(
                  today.minusDays(
                      UNKNOWN_ORDERS_SHOWN_DAYS + (long) network.settings().periodDays()))) {
        anomalies.unknownOrder(order, sales.day());
      }
    }
    return anomalies.list();
  }

  /**
   * Loads the rows of {@code customer_orders} that are new or changed, unless events have reported
   * on their lines.
   */
  void openOrders(Network network, @Nullable Network former) {
    Set<OpeningCustomerOrder> before =
        former == null ? Set.of() : Set.copyOf(former.data().customerOrders());
    for (OpeningCustomerOrder row : network.data().customerOrders()) {
      CustomerOrderLine line = CustomerOrderLine.of(row);
      CustomerOrderLine known = store.get(ORDERS, line.key());
      if (!before.contains(row) && (known == null || known.stamp().equals(line.stamp()))) {
        store.put(ORDERS, line.key(), line);
      }
    }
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

  /** What customers ordered for a period, and what was sold for it. */
  public record PeriodDemand(double ordered, double sold) {}

  /**
   * Gives the demand of a market in the period that begins on a day. It is complete for the last 32
   * days.
   */
  public BiFunction<Position, LocalDate, PeriodDemand> byPeriod(Network network) {
    Map<Position, DemandNetting> nettings = nettings(network);
    return (market, period) -> {
      DemandNetting netting = nettings.get(market);
      return netting == null
          ? new PeriodDemand(0, 0)
          : netting.within(period, network.settings().periodEnd(period));
    };
  }

  /** The direct sales that no revision has yet matched to delivery orders. */
  public List<DirectSale> directSales() {
    return store.all(DIRECT_SALES);
  }

  public void clearDirectSales() {
    store.removeIf(DIRECT_SALES, sale -> true);
  }

  void openBacklog(Market market, LocalDate owedSince, Instant time) {
    var line =
        new CustomerOrderLine(
            StoreKeys.of(market.position()),
            market.position(),
            owedSince,
            market.backlog(),
            new EventOrderKey(time, ""),
            null,
            null,
            false);
    store.put(ORDERS, line.key(), line);
  }

  /**
   * Removes a reported forecast when new master data changes the forecast for the same date, so
   * that the newer figure applies.
   */
  void dropSupersededForecasts(Network network, Network former) {
    forecasts.dropSuperseded(network, former);
  }

  /** Whether the forecast changed. */
  boolean forecast(Fact.Forecast fact, EventOrderKey stamp) {
    return forecasts.put(fact, stamp);
  }

  /** Whether the order changed. */
  boolean order(Fact.CustomerOrder fact, EventOrderKey stamp) {
    var reported =
        new CustomerOrderLine(
            fact.order(),
            fact.market(),
            fact.date(),
            fact.quantity(),
            stamp,
            fact.line(),
            null,
            false);
    CustomerOrderLine known = store.get(ORDERS, reported.key());
    CustomerOrderLine line = known == null ? reported : known.merge(reported);
    store.put(ORDERS, line.key(), line);
    // A report without a line replaces any lines, even if its terms are those of an earlier one.
    return known == null
        || !known.sameTerms(line)
        || known.contested() != line.contested()
        || !known.firstReported().equals(line.firstReported())
        || hasOtherLines(line);
  }

  private boolean hasOtherLines(CustomerOrderLine line) {
    if (line.line() != null) {
      return store.get(ORDERS, line.itemKey()) != null;
    }
    List<String> keys = new ArrayList<>();
    store.scanWhile(ORDERS, line.itemKey(), "", (key, other) -> keys.add(key) && keys.size() < 2);
    return keys.size() > 1;
  }

  void serve(Fact.Fulfilled fact, LocalDate day) {
    Position market = fact.market();
    String key = new Sales(market, day, fact.order(), 0, fact.line()).key();
    Sales known = store.get(SALES, key);
    store.put(
        SALES,
        key,
        new Sales(
            market,
            day,
            fact.order(),
            QuantityArithmetic.sum(known == null ? 0 : known.quantity(), fact.quantity()),
            fact.line()));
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
    forecasts.removeBefore(ForecastConsumption.firstDay(settings, settings.dayOf(now)), network);

    LocalDate oldest =
        settings
            .dayOf(now.minus(RetentionPolicy.MIN_RETENTION))
            .minusDays(settings.overdueDays() + ForecastConsumption.lookbackDays(settings));
    Map<Position, LocalDate> settled = new HashMap<>();
    nettings(network)
        .forEach((market, netting) -> settled.put(market, netting.settledBefore(oldest)));
    Map<String, Boolean> removed = new HashMap<>();
    for (CustomerOrderLine line : store.all(ORDERS)) {
      removed.merge(
          line.itemKey(),
          line.date().isBefore(settled.getOrDefault(line.market(), oldest)),
          Boolean::logicalAnd);
    }
    store.removeIf(ORDERS, line -> removed.getOrDefault(line.itemKey(), false));
    store.removeIf(
        SALES,
        sales ->
            removed.getOrDefault(
                StoreKeys.of(requireNonNullElse(sales.order(), ""), sales.market().item()),
                sales.day().isBefore(settled.getOrDefault(sales.market(), oldest))));
  }

  private Map<Position, DemandNetting> nettings(Network network) {
    Map<Position, DemandNetting> nettings = new LinkedHashMap<>();
    Function<Position, Optional<DemandNetting>> netting =
        position ->
            Optional.ofNullable(network.market(position))
                .map(
                    market ->
                        nettings.computeIfAbsent(
                            position, p -> new DemandNetting(market, network)));
    forecasts
        .byDate(network)
        .forEach((market, days) -> netting.apply(market).ifPresent(a -> a.forecast(days)));
    linesInForce().forEach(line -> netting.apply(line.market()).ifPresent(a -> a.order(line)));
    for (Sales sales : store.all(SALES)) {
      netting
          .apply(sales.market())
          .ifPresent(a -> a.serve(sales.order(), sales.line(), sales.day(), sales.quantity()));
    }
    return nettings;
  }

  private Stream<CustomerOrderLine> linesInForce() {
    return store.all(ORDERS).stream()
        .collect(groupingBy(CustomerOrderLine::itemKey, LinkedHashMap::new, toList()))
        .values()
        .stream()
        .flatMap(lines -> CustomerOrderLine.inForce(lines).stream());
  }
}
