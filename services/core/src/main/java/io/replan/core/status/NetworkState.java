package io.replan.core.status;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.Feed;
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

/** The state of a network's world, and the rules by which events change it. */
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
   * Takes from the tables the stock, shipments and backlog that are new. Live figures are kept.
   *
   * @param firstDay the tables' figures are those at the start of this day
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

  /** False for a count so late that the movements after it have been forgotten. */
  public boolean canApply(Event event, Instant now) {
    return !(event.fact() instanceof Fact.Counted counted)
        || stock.canCount(counted.position(), EventOrderKey.of(event), now);
  }

  /**
   * Applies an event whose sites and items are known, and tells whether it may matter to a plan.
   */
  public boolean apply(Event event, Instant now) {
    EventOrderKey stamp = EventOrderKey.of(event);
    Fact fact = event.fact();
    freshness.record(fact.feed(), event.time().isAfter(now) ? event.time() : now);
    if (fact instanceof Fact.Counted counted) {
      return stock.count(counted.position(), stamp, counted.quantity());
    } else if (fact instanceof Fact.Adjusted adjusted) {
      return stock.adjust(adjusted.position(), stamp, adjusted.quantity(), now);
    } else if (fact instanceof Fact.Forecast forecast) {
      return demand.forecast(forecast, stamp);
    } else if (fact instanceof Fact.CustomerOrder order) {
      return demand.order(order, stamp);
    } else if (fact instanceof Fact.Disrupted disrupted) {
      return disruptions.apply(disrupted.disruption().id(), disrupted.disruption(), stamp);
    } else if (fact instanceof Fact.Cleared cleared) {
      return disruptions.apply(cleared.disruption(), null, stamp);
    } else if (fact instanceof Fact.Produced produced) {
      produce(produced, stamp, now);
    } else if (fact instanceof Fact.Fulfilled fulfilled) {
      fulfil(fulfilled, stamp, now);
    } else if (fact instanceof Fact.Shipping shipping) {
      shipments.apply(shipping, stamp, now);
    }
    return fact.feed() != Feed.CONTROL;
  }

  /** Forgets a bounded part of the ids and movements that have expired. */
  public void sweep(Instant now) {
    seen.sweep(now);
    stock.sweep(now);
  }

  /** Forgets the shipments, demand and disruptions that no longer matter. */
  public void removeExpired(Instant now) {
    shipments.removeExpired(now);
    demand.removeExpired(network, now);
    disruptions.removeExpired(network.settings().periodStart(network.settings().dayOf(now)), now);
  }

  private void produce(Fact.Produced produced, EventOrderKey stamp, Instant now) {
    stock.move(produced.position(), stamp, produced.quantity(), now);
    for (Network.Input input : network.inputsOf(Route.production(produced.position()))) {
      stock.move(input.position(), stamp, -produced.quantity() * input.perUnit(), now);
    }
    OrderId order = produced.order();
    if (order != null) {
      shipments.produce(order, produced.quantity(), stamp);
    }
  }

  private void fulfil(Fact.Fulfilled fulfilled, EventOrderKey stamp, Instant now) {
    Position market = fulfilled.market();
    Position source =
        new Position(requireNonNullElse(fulfilled.from(), market.site()), market.item());
    if (network.supply(source) == null || network.stock(source) != null) {
      stock.move(source, stamp, -fulfilled.quantity(), now);
    }
    demand.serve(fulfilled, network.settings().dayOf(stamp.time()));
  }
}
