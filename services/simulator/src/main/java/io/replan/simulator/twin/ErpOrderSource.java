package io.replan.simulator.twin;

import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.plan.LotSize;
import io.replan.core.plan.Period;
import io.replan.core.plan.Snapshot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The orders that Replan did not propose: those open at go-live, and those that buyers place by
 * hand.
 */
final class ErpOrderSource {
  private static final int MAX_NOTICE_PERIODS = 2;

  private final Network network;
  private final SimulationScenario scenario;
  private final TwinEventEmitter emitter;
  private final Set<String> tableIds = new HashSet<>();
  private long count;

  ErpOrderSource(Network network, SimulationScenario scenario, TwinEventEmitter emitter) {
    this.network = network;
    this.scenario = scenario;
    this.emitter = emitter;
    network.data().orders().forEach(row -> tableIds.add(row.reference()));
    network.data().shipments().forEach(row -> tableIds.add(row.id()));
  }

  /** The rows of {@code orders}, but for those that are so overdue that they will never come. */
  List<Order> opening() {
    return Snapshot.opening(network).inbound().stream()
        .filter(supply -> !supply.underWay())
        .map(
            supply ->
                order(
                    supply.id(),
                    new Order.Terms(
                        supply.route(), supply.quantity(), supply.depart(), supply.arrival())))
        .toList();
  }

  /**
   * Places and reports a period's manual orders. Each is for 50 to 150% of its route's usual flow
   * in a period, and does not depend on the policy.
   */
  List<Order> placeManualOrders(SimulatedPeriod today) {
    List<Order> placed = new ArrayList<>();
    if (scenario.erp().manualShare() == 0) {
      return placed;
    }
    RegularSourcing sourcing = network.sourcing();
    for (Position position : sourcing.positions()) {
      for (RegularSourcing.Source source : sourcing.sourcesOf(position)) {
        Route route = source.route();
        var numbers =
            new CommonRandomNumbers(scenario.seed()).on("manual order", route, today.date());
        double usual = sourcing.usualFlow(position) * source.share();
        if (numbers.nextDouble() < scenario.erp().manualShare()
            && usual > 0
            && !network.delivers(route)) {
          double quantity = LotSize.of(route, network).up(usual * (0.5 + numbers.nextDouble()));
          Period depart = new Period(1 + numbers.nextInt(MAX_NOTICE_PERIODS));
          Period arrive = depart.plus(network.settings().periods(network.leadDays(route)));
          placed.add(
              place(
                  new Order.Terms(
                      route,
                      quantity,
                      today.horizon().startOf(depart),
                      today.horizon().startOf(arrive))));
        }
      }
    }
    return placed;
  }

  private Order place(Order.Terms terms) {
    do {
      count++;
    } while (tableIds.contains("MAN-" + count));
    Order order = order("MAN-" + count, terms);
    Route route = terms.route();
    emitter.emit(
        new Fact.Ordered(
            order.id().value(),
            new Route(route.from(), route.to(), route.item(), ""),
            terms.quantity(),
            terms.arrive(),
            terms.depart(),
            order.id()));
    return order;
  }

  private Order order(String reference, Order.Terms terms) {
    return new Order(
        new OrderId(reference),
        0,
        Order.Status.CONFIRMED,
        Order.Type.of(terms.route(), network),
        terms,
        0,
        false,
        null,
        "Ordered in the ERP",
        reference,
        null);
  }
}
