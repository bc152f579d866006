package io.replan.core.status;

import static java.util.Objects.requireNonNullElse;

import io.replan.core.events.Anomaly;
import io.replan.core.events.Event;
import io.replan.core.events.EventOrderKey;
import io.replan.core.events.Fact;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.Settings;
import io.replan.core.store.Store;
import io.replan.core.supply.PublishedOrderLookup;
import io.replan.core.supply.SupplyLedger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The current stock, shipments, demand and disruptions of a network, as updated by events. */
public final class NetworkState {
  private final Network network;
  private final EventDeduplicator seen;
  private final StockLedger stock;
  private final Store store;
  private final PublishedOrderLookup orders;
  private final SupplyLedger supply;
  private final DemandLedger demand;
  private final DisruptionRegister disruptions;
  private final Freshness freshness;
  private final OperatingModeRegister mode;
  private final FormerIds formerIds;

  public NetworkState(Store store, Network network, PublishedOrderLookup orders) {
    this.network = network;
    seen = new EventDeduplicator(store);
    stock = new StockLedger(store);
    this.store = store;
    this.orders = orders;
    supply = new SupplyLedger(store, network, stock::move, orders);
    demand = new DemandLedger(store);
    disruptions = new DisruptionRegister(store);
    freshness = new Freshness(store);
    mode = new OperatingModeRegister(store);
    formerIds = new FormerIds(store);
  }

  public EventDeduplicator seen() {
    return seen;
  }

  public StockLedger stock() {
    return stock;
  }

  public SupplyLedger supply() {
    return supply;
  }

  public OperatingModeRegister operatingMode() {
    return mode;
  }

  public FormerIds formerIds() {
    return formerIds;
  }

  /**
   * What the reports on demand and disruptions, and events' times, leave for a person to look at.
   */
  public List<Anomaly> anomaliesBesideSupply(LocalDate today, Instant now) {
    return Stream.of(
            demand.anomalies(network, today),
            disruptions.anomalies(),
            new HeldCounts(store).anomalies(),
            new TimestampAnomalies(store).anomalies(now))
        .flatMap(List::stream)
        .toList();
  }

  public DemandLedger demand() {
    return demand;
  }

  public DisruptionRegister disruptions() {
    return disruptions;
  }

  public Freshness freshness() {
    return freshness;
  }

  /**
   * Loads the opening stock, supply, customer orders and backlog that are new in the tables.
   * Figures that events already maintain are kept.
   *
   * @param former the previous master data, or null for the first
   * @param firstDay the tables' figures apply at the start of this day
   */
  public void loadOpeningState(@Nullable Network former, LocalDate firstDay, Instant now) {
    Instant time = network.settings().startOf(firstDay).minusMillis(1);
    network.stocks().forEach(row -> stock.open(row.position(), time, row.onHand()));
    if (former != null) {
      // Reports that came under the former tables use their bills of materials.
      new SupplyLedger(store, former, stock::move, orders).settle(now);
      formerIds.record(former, network);
    }
    supply.intake(now).addOpeningRows(former, time);
    demand.openOrders(network, former);
    for (Market market : network.markets()) {
      if (market.backlog() > 0 && (former == null || former.market(market.position()) == null)) {
        demand.openBacklog(
            market,
            network.settings().periodStart(network.settings().dayOf(now)).minusDays(1),
            time);
      }
    }
    if (former != null) {
      demand.dropSupersededForecasts(network, former);
    }
  }

  /**
   * Applies a validated event.
   *
   * @return whether it may affect the plan
   */
  public boolean apply(Event event, Instant now) {
    freshness.record(event.fact().feed(), event.time().isAfter(now) ? event.time() : now);
    return event.fact().accept(new Update(EventOrderKey.of(event), now));
  }

  /** Removes a bounded number of expired event ids and stock movements. */
  public void sweep(Instant now) {
    seen.sweep(now);
    stock.sweep(now);
  }

  /** Removes the shipments, demand and disruptions that can no longer affect a plan. */
  public void removeExpired(Instant now) {
    supply.removeExpired(now);
    demand.removeExpired(network, now);
    disruptions.removeExpired(network.settings().periodStart(network.settings().dayOf(now)), now);
  }

  /** Applies one fact to the ledgers, and returns whether it may affect the plan. */
  private final class Update implements Fact.Visitor<Boolean> {
    private final EventOrderKey stamp;
    private final Instant now;

    Update(EventOrderKey stamp, Instant now) {
      this.stamp = stamp;
      this.now = now;
    }

    @Override
    public Boolean visit(Fact.Forecast forecast) {
      return demand.forecast(forecast, stamp);
    }

    @Override
    public Boolean visit(Fact.CustomerOrder order) {
      return demand.order(order, stamp);
    }

    @Override
    public Boolean visit(Fact.Fulfilled fulfilled) {
      Position market = fulfilled.market();
      Position source =
          new Position(requireNonNullElse(fulfilled.from(), market.site()), market.item());
      if (network.supply(source) == null || network.stock(source) != null) {
        stock.move(source, stamp, -fulfilled.quantity(), now);
      }
      demand.serve(fulfilled, network.settings().dayOf(stamp.time()));
      return true;
    }

    @Override
    public Boolean visit(Fact.Ordered ordered) {
      supply.intake(now).add(ordered, stamp);
      return true;
    }

    @Override
    public Boolean visit(Fact.Confirmed confirmed) {
      supply.intake(now).add(confirmed, stamp);
      return true;
    }

    @Override
    public Boolean visit(Fact.Departed departed) {
      supply.intake(now).add(departed, stamp);
      return true;
    }

    @Override
    public Boolean visit(Fact.Delayed delayed) {
      supply.intake(now).add(delayed, stamp);
      return true;
    }

    @Override
    public Boolean visit(Fact.Received received) {
      supply.intake(now).add(received, stamp);
      return true;
    }

    @Override
    public Boolean visit(Fact.Cancelled cancelled) {
      supply.intake(now).add(cancelled, stamp);
      return true;
    }

    @Override
    public Boolean visit(Fact.Counted counted) {
      // A count with only a date is the day's opening stock, so that day's movements come after it.
      Settings settings = network.settings();
      boolean dateOnly = stamp.time().equals(settings.startOf(settings.dayOf(stamp.time())));
      EventOrderKey at =
          dateOnly ? new EventOrderKey(stamp.time().minusMillis(1), stamp.event()) : stamp;
      return stock.count(counted.position(), at, counted.quantity());
    }

    @Override
    public Boolean visit(Fact.Adjusted adjusted) {
      return stock.adjust(adjusted.position(), stamp, adjusted.quantity(), now);
    }

    @Override
    public Boolean visit(Fact.Produced produced) {
      if (produced.order() != null) {
        supply.intake(now).add(produced, stamp);
        return true;
      }
      stock.move(produced.position(), stamp, produced.quantity(), now);
      for (Network.Input input : network.inputsOf(Route.production(produced.position()))) {
        stock.move(input.position(), stamp, -produced.quantity() * input.perUnit(), now);
      }
      return true;
    }

    @Override
    public Boolean visit(Fact.Issued issued) {
      supply.intake(now).add(issued, stamp);
      return true;
    }

    @Override
    public Boolean visit(Fact.Disrupted disrupted) {
      return disruptions.apply(disrupted.disruption().id(), disrupted.disruption(), stamp);
    }

    @Override
    public Boolean visit(Fact.Cleared cleared) {
      return disruptions.apply(cleared.disruption(), null, stamp);
    }

    @Override
    public Boolean visit(Fact.Decided decided) {
      return false; // Decisions belong to the order book; the caller records them.
    }

    @Override
    public Boolean visit(Fact.ReplanRequested request) {
      return true;
    }

    @Override
    public Boolean visit(Fact.ModeChanged change) {
      return mode.apply(change, stamp);
    }

    @Override
    public Boolean visit(Fact.Tick tick) {
      return false;
    }
  }
}
