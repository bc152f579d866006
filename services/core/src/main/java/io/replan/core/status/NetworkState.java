package io.replan.core.status;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningShipment;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The current stock, shipments, demand and disruptions of a network, as updated by events. */
public final class NetworkState {
  private final Network network;
  private final EventDeduplicator seen;
  private final StockLedger stock;
  private final ShipmentLedger shipments;
  private final DemandLedger demand;
  private final DisruptionRegister disruptions;
  private final Freshness freshness;

  public NetworkState(Store store, Network network, PublishedOrderLookup orders) {
    this.network = network;
    seen = new EventDeduplicator(store);
    stock = new StockLedger(store);
    shipments = new ShipmentLedger(store, network, stock, orders);
    demand = new DemandLedger(store);
    disruptions = new DisruptionRegister(store);
    freshness = new Freshness(store);
  }

  public EventDeduplicator seen() {
    return seen;
  }

  public StockLedger stock() {
    return stock;
  }

  public ShipmentLedger shipments() {
    return shipments;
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
   * Loads the opening stock, shipments and backlog that are new in the tables. Figures that events
   * already maintain are kept.
   *
   * @param former the previous master data, or null for the first
   * @param firstDay the tables' figures apply at the start of this day
   */
  public void loadOpeningState(@Nullable Network former, LocalDate firstDay, Instant now) {
    Instant time = network.settings().startOf(firstDay).minusMillis(1);
    network.stocks().forEach(row -> stock.open(row.position(), time, row.onHand()));
    Set<String> listedBefore =
        former == null
            ? Set.of()
            : former.data().shipments().stream().map(OpeningShipment::id).collect(toSet());
    for (OpeningShipment row : network.data().shipments()) {
      Shipment known = shipments.find(new ShipmentId(row.id()));
      if (!listedBefore.contains(row.id()) && (known == null || known.departure() == null)) {
        shipments.open(row, time, now);
      }
    }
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
    shipments.removeExpired(now);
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
    public Boolean visit(Fact.Confirmed confirmed) {
      shipments.confirm(confirmed, stamp);
      return true;
    }

    @Override
    public Boolean visit(Fact.Departed departed) {
      shipments.depart(departed, stamp, now);
      return true;
    }

    @Override
    public Boolean visit(Fact.Delayed delayed) {
      shipments.delay(delayed, stamp, now);
      return true;
    }

    @Override
    public Boolean visit(Fact.Received received) {
      shipments.receive(received, stamp, now);
      return true;
    }

    @Override
    public Boolean visit(Fact.Cancelled cancelled) {
      shipments.cancel(cancelled, stamp, now);
      return true;
    }

    @Override
    public Boolean visit(Fact.Counted counted) {
      return stock.count(counted.position(), stamp, counted.quantity());
    }

    @Override
    public Boolean visit(Fact.Adjusted adjusted) {
      return stock.adjust(adjusted.position(), stamp, adjusted.quantity(), now);
    }

    @Override
    public Boolean visit(Fact.Produced produced) {
      stock.move(produced.position(), stamp, produced.quantity(), now);
      for (Network.Input input : network.inputsOf(Route.production(produced.position()))) {
        stock.move(input.position(), stamp, -produced.quantity() * input.perUnit(), now);
      }
      OrderId order = produced.order();
      if (order != null) {
        shipments.produce(order, produced.quantity(), stamp);
      }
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
    public Boolean visit(Fact.Tick tick) {
      return false;
    }
  }
}
