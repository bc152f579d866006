package io.replan.simulator.twin;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.network.Market;
import io.replan.core.network.Network;
import io.replan.core.network.OpeningCustomerOrder;
import io.replan.core.network.Position;
import io.replan.core.network.RegularSourcing;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Snapshot;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the physical network. Like real operational systems, it emits events and executes order
 * messages, so it can drive a planner in this process or through Kafka.
 *
 * <p>For each period, call {@link #open}, pass its events to the planner, and call {@link #close}
 * with the resulting order messages. Not thread-safe.
 */
public final class DigitalTwin {
  private static final LocalTime GOODS_IN = LocalTime.of(6, 0);
  private static final LocalTime PLANNING = LocalTime.of(8, 0);
  private static final LocalTime GOODS_OUT = LocalTime.of(16, 0);

  private final Network network;
  private final SimulationScenario scenario;
  private final TwinEventEmitter emitter = new TwinEventEmitter();
  private final DueOrderQueue dueOrders = new DueOrderQueue();
  private final SimulationLedger ledger;
  private final PhysicalStock physicalStock;
  private final PipelineInventory pipeline;
  private final ErpOrderSource erpOrders;
  private final Map<Position, SimulatedMarket> markets = new LinkedHashMap<>();
  private final List<Disruption> coming;
  private final Map<String, Disruption> begun = new LinkedHashMap<>();
  private final Set<String> cleared = new LinkedHashSet<>();
  private @Nullable SimulatedPeriod current;
  private int periods;

  public DigitalTwin(Network network, SimulationScenario scenario) {
    this.network = network;
    this.scenario = scenario;
    ledger = new SimulationLedger(network);
    physicalStock = new PhysicalStock(Snapshot.opening(network).stocks());
    pipeline = new PipelineInventory(network, physicalStock, emitter);
    erpOrders = new ErpOrderSource(network, scenario, emitter);
    erpOrders.opening().forEach(dueOrders::place);
    Map<Position, List<OpeningCustomerOrder>> booked =
        network.data().customerOrders().stream()
            .collect(Collectors.groupingBy(OpeningCustomerOrder::market));
    for (Market market : network.markets()) {
      markets.put(
          market.position(),
          new SimulatedMarket(
              market,
              booked.getOrDefault(market.position(), List.of()),
              network.settings(),
              emitter,
              ledger));
    }
    coming = new ArrayList<>(scenario.disruptions());
  }

  /** The first day of the period that is open, or else of the next one. */
  public LocalDate date() {
    return network.settings().start().plusDays((long) periods * network.settings().periodDays());
  }

  /**
   * Adds a disruption, or replaces the one with its id. It is reported, and takes effect, in the
   * first period to open that ends on or after its start.
   */
  public void disrupt(Disruption disruption) {
    cleared.remove(disruption.id());
    coming.add(disruption);
  }

  /** Ends a disruption before the next period to open. An unknown id changes nothing. */
  public void clear(String disruption) {
    coming.removeIf(other -> other.id().equals(disruption));
    cleared.add(disruption);
  }

  /**
   * Begins a period: disruptions are reported, goods arrive and, unless the run is blind, customers
   * order. The last event is the tick that asks for a plan.
   */
  public List<Event> open() {
    if (current != null) {
      throw new IllegalStateException("The period of " + date() + " is still open.");
    }
    setTime(GOODS_IN);
    reportDisruptions();
    SimulatedPeriod today =
        new SimulatedPeriod(network, scenario, date(), List.copyOf(begun.values()));
    current = today;
    if (periods == 0) {
      scenario.emptied(network).forEach(this::empty);
    }
    pipeline.advance(today);
    if (!scenario.blind()) {
      markets.values().forEach(customers -> customers.order(today));
    }
    setTime(PLANNING);
    emitter.emit(new Fact.Tick());
    return emitter.drain();
  }

  /**
   * Ends the period: executes the due orders, serves customers and records costs.
   *
   * @param changes every order message since the last call, in the order of publication
   */
  public List<Event> close(List<OrderChange> changes) {
    SimulatedPeriod today = current;
    if (today == null) {
      throw new IllegalStateException("The period of " + date() + " has not been opened.");
    }
    setTime(GOODS_OUT);
    changes.forEach(dueOrders::receive);
    if (scenario.blind()) {
      markets.values().forEach(customers -> customers.order(today));
    }
    PeriodFulfilment fulfilment =
        new PeriodFulfilment(today, physicalStock, pipeline, emitter, markets, ledger);
    ledger.recordStarted(fulfilment.execute(dueOrders.takeDue(today)), today);
    erpOrders.placeManualOrders(today).forEach(dueOrders::place);
    markets.values().forEach(customers -> customers.close(today));
    ledger.recordClosingStock(physicalStock.all());
    current = null;
    periods++;
    return emitter.drain();
  }

  /** The results of the closed periods, with the current stock and backlog. */
  public SimulationOutcome outcome() {
    Map<Position, Double> backlog = new LinkedHashMap<>();
    Map<Position, NavigableMap<LocalDate, Double>> demand = new LinkedHashMap<>();
    markets.forEach(
        (position, customers) -> {
          backlog.put(position, customers.owed());
          demand.put(position, customers.history());
        });
    return new SimulationOutcome(
        periods,
        ledger.statement(),
        ledger.itemStatistics(),
        physicalStock.all(),
        pipeline.underWay(),
        backlog,
        new DemandRecording(demand),
        pipeline.openingOrdersStarted());
  }

  /** The headline figures of {@link #outcome}, cheap enough to take in every period. */
  public CumulativeRunTotals totals() {
    RegularSourcing sourcing = network.sourcing();
    double value = 0;
    for (Snapshot.OnHand stock : physicalStock.all()) {
      value += stock.quantity() * sourcing.landedCost(stock.position());
    }
    for (var goods : pipeline.underWay().entrySet()) {
      value += goods.getValue() * sourcing.landedCost(goods.getKey().destination());
    }
    return new CumulativeRunTotals(
        ledger.statement().profit(),
        ledger.total(ItemRunStatistics.Count.DEMANDED),
        ledger.total(ItemRunStatistics.Count.SERVED_IN_TIME),
        value);
  }

  private void reportDisruptions() {
    for (String id : cleared) {
      if (begun.remove(id) != null) {
        emitter.emit(new Fact.Cleared(id));
      }
    }
    cleared.clear();
    LocalDate next = date().plusDays(network.settings().periodDays());
    for (Iterator<Disruption> each = coming.iterator(); each.hasNext(); ) {
      Disruption disruption = each.next();
      if (disruption.start().isBefore(next)) {
        each.remove();
        begun.put(disruption.id(), disruption);
        emitter.emit(new Fact.Disrupted(disruption));
      }
    }
  }

  private void empty(Position position) {
    double quantity = physicalStock.at(position);
    physicalStock.take(position, quantity);
    ledger.count(position.item(), ItemRunStatistics.Count.DESTROYED, quantity);
    if (quantity > 0) {
      emitter.emit(new Fact.Adjusted(position, -quantity));
    }
  }

  private void setTime(LocalTime time) {
    emitter.setTime(date().atTime(time).atZone(network.settings().timezone()).toInstant());
  }
}
