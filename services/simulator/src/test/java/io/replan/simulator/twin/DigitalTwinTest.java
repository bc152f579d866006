package io.replan.simulator.twin;

import static io.replan.simulator.SimulationTestNetworks.START;
import static io.replan.simulator.SimulationTestNetworks.chairs;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Statement;
import io.replan.simulator.SimulationTestNetworks;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitalTwinTest {
  private static final Route BUY = route("Mill", "Plant", "Wood");
  private static final Route MAKE = route("Plant", "Plant", "Chair");
  private static final Route MOVE = route("Plant", "Shop", "Chair");
  private static final Position TOWN = Position.of("Town", "Chair");

  private final Network network = chairs();

  @Test
  void aPurchaseArrivesAfterItsLeadTime() {
    DigitalTwin twin = new DigitalTwin(network, SimulationScenario.undisrupted(1));
    period(twin, released("PO-1", BUY, 40));
    assertThat(facts(period(twin), Fact.Received.class)).isEmpty();
    assertThat(facts(twin.open(), Fact.Received.class))
        .extracting(Fact.Received::quantity)
        .containsExactly(40.0);
    assertThat(stock(twin, "Plant", "Wood")).isEqualTo(140);
  }

  @Test
  void anOrderIsCarriedOutOnceHoweverOftenItIsPublished() {
    DigitalTwin twin = new DigitalTwin(network, SimulationScenario.undisrupted(1));
    period(twin, released("PO-1", BUY, 40), released("PO-1", BUY, 40));
    period(twin, released("PO-1", BUY, 40));
    assertThat(twin.outcome().total(ItemRunStatistics.Count.BOUGHT)).isEqualTo(40);
  }

  @Test
  void aTransferBeyondTheStockGoesInPartAndIsClosed() {
    List<Event> events =
        period(
            new DigitalTwin(network, SimulationScenario.undisrupted(1)),
            released("TO-1", MOVE, 50));
    assertThat(facts(events, Fact.Departed.class))
        .extracting(Fact.Departed::quantity)
        .containsExactly(20.0);
    assertThat(facts(events, Fact.Cancelled.class))
        .containsExactly(new Fact.Cancelled(null, new OrderId("TO-1")));
  }

  @Test
  void productionKeepsToThePlantsHoursAndIsReportedWhenFinished() {
    DigitalTwin twin = new DigitalTwin(network, SimulationScenario.undisrupted(1));
    assertThat(facts(period(twin, released("MO-1", MAKE, 45)), Fact.Produced.class)).isEmpty();
    assertThat(stock(twin, "Plant", "Wood")).isEqualTo(20);
    assertThat(facts(twin.open(), Fact.Produced.class))
        .containsExactly(new Fact.Produced(MAKE.origin(), 40, new OrderId("MO-1")));
  }

  @Test
  void ordersWithNoLeadTimeAreCarriedOutUpstreamFirst() {
    Network instant =
        chairs(
            "recipes site,item,units_per_hour,lead_days Plant,Chair,5,0",
            "lanes from,to,item,lead_days Mill,Plant,Wood,0 Plant,Shop,Chair,0 Shop,Town,Chair,0",
            "stocks site,item Plant,Wood Plant,Chair Shop,Chair");
    DigitalTwin twin = new DigitalTwin(instant, SimulationScenario.undisrupted(1));
    period(twin, released("TO", MOVE, 10), released("MO", MAKE, 10), released("PO", BUY, 20));
    assertThat(twin.outcome().total(ItemRunStatistics.Count.SERVED)).isEqualTo(10);
  }

  @Test
  void theBooksFollowTheTables() {
    DigitalTwin twin = new DigitalTwin(network, SimulationScenario.undisrupted(1));
    period(twin, released("PO-1", BUY, 40), released("MO-1", MAKE, 10));
    period(twin);
    period(twin);
    period(twin);
    Statement statement = twin.outcome().statement();
    assertThat(statement.amount(Statement.Line.REVENUE)).isEqualTo(30 * 20);
    assertThat(statement.amount(Statement.Line.PURCHASES)).isEqualTo(40);
    assertThat(statement.amount(Statement.Line.PRODUCTION)).isEqualTo(10 * 2);
    assertThat(statement.amount(Statement.Line.FREIGHT)).isEqualTo(30);
    assertThat(statement.amount(Statement.Line.HOLDING)).isEqualTo((20 + 10) * 0.1);
    assertThat(statement.amount(Statement.Line.SHORTAGE)).isEqualTo(10 * 5);
    assertThat(twin.outcome().fillRate()).isEqualTo(0.75);
  }

  @ParameterizedTest
  @CsvSource({"10, , 0", "10, 3, 0", "25, 3, 15"})
  void bandsCostOnlyWhatTheStockLacks(int min, String underCost, double penalties) {
    String band = min + "," + Objects.toString(underCost, "");
    Network banded =
        chairs(
            "stocks site,item,on_hand,min,under_cost Plant,Wood,0,, Plant,Chair,0,, Shop,Chair,30,"
                + band);
    DigitalTwin twin = new DigitalTwin(banded, SimulationScenario.undisrupted(1));

    period(twin);

    assertThat(twin.outcome().statement().amount(Statement.Line.BAND_PENALTIES))
        .isEqualTo(penalties);
  }

  @Test
  void backordersWaitAndAreServedOldestFirst() {
    Network waiting =
        chairs("markets site,item,price,mean,shortage,backlog Town,Chair,20,20,backorder,15");
    DigitalTwin twin = new DigitalTwin(waiting, SimulationScenario.undisrupted(1));
    period(twin, released("TO-1", MOVE, 20));
    assertThat(twin.outcome().backlog()).containsEntry(TOWN, 5.0);
    assertThat(facts(period(twin), Fact.Fulfilled.class))
        .extracting(served -> served.order() + " " + served.quantity())
        .containsExactly("Town/Chair/2027-01-04 5.0", "Town/Chair/2027-01-05 15.0");
  }

  @Test
  void goodsGoAheadOnADeliveryLaneThatTakesTime() {
    Network slow =
        chairs(
            "lanes from,to,item,lead_days Mill,Plant,Wood,2 Plant,Shop,Chair,1 Shop,Town,Chair,1");
    DigitalTwin twin = new DigitalTwin(slow, SimulationScenario.undisrupted(1));
    assertThat(facts(period(twin), Fact.Fulfilled.class)).isEmpty();
    assertThat(facts(period(twin), Fact.Fulfilled.class))
        .containsExactly(new Fact.Fulfilled(TOWN, 10, "Town/Chair/2027-01-05", null));
  }

  @Test
  void aClosedLaneHoldsUpTheGoodsOnIt() {
    Disruption flood = closed(BUY, START.plusDays(1), START.plusDays(3));
    DigitalTwin twin =
        new DigitalTwin(network, SimulationScenario.undisrupted(1).withDisruptions(List.of(flood)));
    List<Event> first = period(twin, released("PO-1", BUY, 40));
    assertThat(facts(first, Fact.Disrupted.class)).isEmpty();
    assertThat(facts(first, Fact.Departed.class).get(0).arrival()).isEqualTo(START.plusDays(2));

    List<Event> second = period(twin, released("PO-2", BUY, 40));
    assertThat(facts(second, Fact.Disrupted.class)).containsExactly(new Fact.Disrupted(flood));
    assertThat(facts(second, Fact.Delayed.class).get(0).arrival()).isEqualTo(START.plusDays(4));
    assertThat(facts(second, Fact.Departed.class)).isEmpty();
    period(twin);
    assertThat(facts(period(twin), Fact.Received.class)).isEmpty();
    assertThat(facts(period(twin), Fact.Received.class)).hasSize(1);
  }

  @Test
  void goodsBehindAnOpenEndedClosureArriveWhenItIsCleared() {
    DigitalTwin twin = new DigitalTwin(network, SimulationScenario.undisrupted(1));
    period(twin, released("PO-1", BUY, 40));
    twin.disrupt(closed(BUY, START.plusDays(1), null));
    for (int day = 1; day < 5; day++) {
      assertThat(facts(period(twin), Fact.Received.class)).isEmpty();
    }
    twin.clear("flood");
    List<Event> events = twin.open();
    assertThat(facts(events, Fact.Cleared.class)).hasSize(1);
    assertThat(facts(events, Fact.Received.class)).hasSize(1);
  }

  @Test
  void aBlindRunShowsDemandOnlyAfterThePlan() {
    DigitalTwin twin = new DigitalTwin(network, SimulationScenario.undisrupted(1).blindly());
    assertThat(facts(twin.open(), Fact.Demand.class)).isEmpty();
    assertThat(facts(twin.close(List.of()), Fact.CustomerOrder.class)).hasSize(1);
  }

  @Test
  void recordedDemandTakesThePlaceOfDrawnDemand() {
    DemandRecording sales =
        new DemandRecording(Map.of(TOWN, new TreeMap<>(Map.of(START.plusDays(1), 7.0))));
    DigitalTwin twin =
        new DigitalTwin(network, SimulationScenario.undisrupted(1).withRecording(sales));
    period(twin);
    period(twin);
    assertThat(twin.outcome().demand().quantities().get(TOWN).values()).containsExactly(0.0, 7.0);
  }

  @Test
  void anOutageEmptiesItsShareOfTheWarehouseStocks() {
    Network large = SimulationTestNetworks.example("three-echelon");
    SimulationScenario scenario = SimulationScenario.undisrupted(1).withOutage(0.25);
    DigitalTwin twin = new DigitalTwin(large, scenario);
    assertThat(facts(twin.open(), Fact.Adjusted.class))
        .hasSize(9)
        .allMatch(loss -> loss.quantity() == -large.stock(loss.position()).onHand());
    assertThat(scenario.emptied(large))
        .isNotEqualTo(SimulationScenario.undisrupted(2).withOutage(0.25).emptied(large));
  }

  @Test
  void aLeadTimeIsTheSameWhateverElseWasOrdered() {
    Network unsure =
        chairs(
            "lanes from,to,item,lead_days,lead_days_sd"
                + " Mill,Plant,Wood,9,3 Plant,Shop,Chair,4,2 Shop,Town,Chair,0,");
    DigitalTwin busy = new DigitalTwin(unsure, SimulationScenario.undisrupted(5));
    DigitalTwin quiet = new DigitalTwin(unsure, SimulationScenario.undisrupted(5));
    Set<Long> leadTimes = new HashSet<>();
    for (int day = 0; day < 15; day++) {
      period(busy, released("TO-" + day, MOVE, 1));
      period(quiet);
      LocalDate today = quiet.date();
      LocalDate arrival = arrivalOf(period(quiet, released("PO-" + day, BUY, 1)));
      assertThat(arrivalOf(period(busy, released("PO-" + day, BUY, 9)))).isEqualTo(arrival);
      leadTimes.add(ChronoUnit.DAYS.between(today, arrival));
    }
    assertThat(leadTimes).hasSizeGreaterThan(3);
  }

  private static LocalDate arrivalOf(List<Event> events) {
    return facts(events, Fact.Departed.class).get(0).arrival();
  }

  private static List<Event> period(DigitalTwin twin, OrderChange... changes) {
    List<Event> events = new ArrayList<>(twin.open());
    events.addAll(twin.close(List.of(changes)));
    return events;
  }

  private static <F extends Fact> List<F> facts(List<Event> events, Class<F> type) {
    return events.stream().map(Event::fact).filter(type::isInstance).map(type::cast).toList();
  }

  private static double stock(DigitalTwin twin, String site, String item) {
    return twin.outcome().stocks().stream()
        .filter(stock -> stock.position().equals(Position.of(site, item)))
        .mapToDouble(Snapshot.OnHand::quantity)
        .sum();
  }

  private OrderChange released(String id, Route route, double quantity) {
    Order.Terms terms = new Order.Terms(route, quantity, START, START);
    Order.Type type = Order.Type.of(route, network);
    return new OrderChange(
        OrderChange.Action.RELEASE,
        new Order(new OrderId(id), 1, Order.Status.RELEASED, type, terms, 0, true, null, ""),
        null);
  }

  private static Disruption closed(Route lane, LocalDate start, LocalDate end) {
    return new Disruption("flood", lane.from(), lane.to(), null, start, end, 0, 0, 1, 1);
  }

  private static Route route(String from, String to, String item) {
    return new Route(new SiteId(from), new SiteId(to), new ItemId(item), "");
  }
}
