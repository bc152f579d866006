package io.replan.simulator.twin;

import io.replan.core.events.Fact;
import io.replan.core.network.Lane;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.PeriodWorkload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Executes one period's due orders, then serves customers by a greedy rule that is the same for
 * every policy.
 */
final class PeriodFulfilment {

  /**
   * A delivery lane. Its gain per unit is price plus avoided shortage cost, less the lane's cost.
   */
  private record Delivery(Route route, SimulatedMarket customers, int lead, double gain) {}

  private final SimulatedPeriod today;
  private final PhysicalStock physicalStock;
  private final PipelineInventory pipeline;
  private final TwinEventEmitter emitter;
  private final Map<Position, SimulatedMarket> markets;
  private final OrderDispatcher dispatcher;
  private final SimulationLedger ledger;

  PeriodFulfilment(
      SimulatedPeriod today,
      PhysicalStock physicalStock,
      PipelineInventory pipeline,
      TwinEventEmitter emitter,
      Map<Position, SimulatedMarket> markets,
      SimulationLedger ledger) {
    this.ledger = ledger;
    this.today = today;
    this.physicalStock = physicalStock;
    this.pipeline = pipeline;
    this.emitter = emitter;
    this.markets = markets;
    dispatcher = new OrderDispatcher(today.network(), today.conditions(), physicalStock);
  }

  /** Returns the shipments and production that were started. */
  PeriodWorkload execute(List<Order> orders) {
    orders.forEach(this::execute);
    markets.values().forEach(this::serveFromOwnStock);
    List<Delivery> deliveries = deliveriesByGain();
    for (Delivery delivery : deliveries) {
      if (delivery.lead() == 0) {
        deliver(delivery.route(), delivery.customers(), Double.POSITIVE_INFINITY);
      }
    }
    for (Delivery delivery : deliveries) {
      if (delivery.lead() > 0 && !isDominated(delivery, deliveries)) {
        sendAhead(delivery);
      }
    }
    return dispatcher.workload();
  }

  private void execute(Order order) {
    Route route = order.route();
    SimulatedMarket customers = markets.get(route.destination());
    if (customers != null && deliversAtOnce(route)) {
      deliver(route, customers, order.quantity());
      return;
    }
    double quantity = start(order);
    if (quantity > 0) {
      pipeline.send(route, quantity, order, today);
    } else {
      emitter.emit(new Fact.Cancelled(null, order.id()));
    }
  }

  /**
   * As in a plan, an order of the ERP's costs nothing if it was due to start before the run, or has
   * no lane or recipe.
   */
  private double start(Order order) {
    Route route = order.route();
    Network network = today.network();
    if (!order.external()
        || (network.has(route) && !order.depart().isBefore(network.settings().start()))) {
      return dispatcher.start(route, order.quantity());
    }
    double quantity = dispatcher.startWithoutCost(route, order.quantity());
    ledger.countStarted(route, quantity);
    return quantity;
  }

  private boolean deliversAtOnce(Route route) {
    return today.network().has(route) && today.network().delivers(route) && today.lead(route) == 0;
  }

  private void deliver(Route route, SimulatedMarket customers, double max) {
    double quantity = dispatcher.start(route, Math.min(max, customers.wanted()));
    if (quantity > 0) {
      customers.serve(quantity, route.from());
    }
  }

  private void serveFromOwnStock(SimulatedMarket customers) {
    Position position = customers.market().position();
    double quantity = Math.min(customers.wanted(), physicalStock.at(position));
    if (quantity > PhysicalStock.QUANTITY_TOLERANCE) {
      physicalStock.take(position, quantity);
      customers.serve(quantity, null);
    }
  }

  /** Sends what the market is forecast to lack in the period in which it would arrive. */
  private void sendAhead(Delivery delivery) {
    Route route = delivery.route();
    Market market = delivery.customers().market();
    Map<Period, Double> due = pipeline.dueAt(market.position(), today.horizon());
    double balance = physicalStock.at(market.position()) - delivery.customers().owed();
    for (int ahead = 1; ahead <= delivery.lead(); ahead++) {
      Period t = new Period(ahead);
      balance = market.backorders() ? balance : Math.max(0, balance);
      balance += due.getOrDefault(t, 0.0) - today.forecast(market, t);
    }
    double quantity = dispatcher.start(route, LotSize.of(route, today.network()).up(-balance));
    if (quantity > 0) {
      pipeline.send(route, quantity, null, today);
    }
  }

  /** Whether a faster lane that costs no more has goods for the same market. */
  private boolean isDominated(Delivery slow, List<Delivery> deliveries) {
    return deliveries.stream()
        .anyMatch(
            other ->
                other.route().destination().equals(slow.route().destination())
                    && other.lead() < slow.lead()
                    && other.gain() >= slow.gain()
                    && dispatcher.maxStartable(other.route()) > 0);
  }

  /**
   * The profitable delivery lanes, best first. For a market that backorders, unprofitable lanes are
   * included, since its demand must be served eventually.
   */
  private List<Delivery> deliveriesByGain() {
    List<Delivery> deliveries = new ArrayList<>();
    for (SimulatedMarket customers : markets.values()) {
      Market market = customers.market();
      for (Lane lane : today.network().lanesInto(market.position())) {
        Route route = lane.route();
        double gain = market.price() + market.shortageCost() - today.unitCost(route).total();
        if (today.network().delivers(route) && (gain >= 0 || market.backorders())) {
          deliveries.add(new Delivery(route, customers, today.lead(route), gain));
        }
      }
    }
    deliveries.sort(Comparator.comparingDouble(Delivery::gain).reversed());
    return deliveries;
  }
}
