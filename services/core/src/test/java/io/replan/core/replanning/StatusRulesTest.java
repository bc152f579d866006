package io.replan.core.replanning;

import static io.replan.core.replanning.SmallNetwork.CHAIRS;
import static io.replan.core.replanning.SmallNetwork.PARTS;
import static io.replan.core.replanning.SmallNetwork.SHOP;
import static io.replan.core.replanning.SmallNetwork.SOLD;
import static io.replan.core.replanning.SmallNetwork.START;
import static io.replan.core.replanning.SmallNetwork.hour;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.OpenDemand;
import io.replan.core.plan.Period;
import io.replan.core.plan.Snapshot;
import io.replan.core.store.InMemoryStore;
import io.replan.core.store.Store;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StatusRulesTest {
  private static final Instant WALL = Instant.EPOCH;
  private static final ShipmentId TRUCK = new ShipmentId("TRUCK");

  private final InMemoryStore store = new InMemoryStore();
  private final NetworkPlanner planner = open(store);
  private int sent;

  @Property(tries = 1000, seed = "20270104")
  void shufflingAndRepeatingEventsGivesTheSameStatus(@ForAll long seed) {
    Random random = new Random(seed);
    List<Event> events =
        IntStream.range(0, 10 + random.nextInt(60))
            .mapToObj(n -> new Event("e" + n, hour(random.nextInt(6) * 12L), anyFact(random)))
            .sorted(Comparator.comparing(Event::time))
            .toList();
    List<Event> jumbled = new ArrayList<>(events);
    events.stream().filter(event -> random.nextBoolean()).forEach(jumbled::add);
    Collections.shuffle(jumbled, random);

    assertThat(statusAfter(jumbled)).isEqualTo(statusAfter(events));
  }

  @Test
  void stockIsTheLatestCountPlusTheMovementsAfterIt() {
    send(5, new Fact.Adjusted(SHOP, -7));
    send(4, new Fact.Counted(SHOP, 50));
    send(3, new Fact.Adjusted(SHOP, -20));
    send(2, new Fact.Counted(SHOP, 999));

    assertThat(stock(SHOP)).isEqualTo(43);
  }

  @Test
  void aReceiptMayOvertakeItsDeparture() {
    send(30, new Fact.Received(TRUCK, 40, false));
    assertThat(stock(SHOP)).isEqualTo(100);

    send(1, departure(TRUCK, CHAIRS, SHOP, 60, START.plusDays(2)));

    assertThat(List.of(stock(CHAIRS), stock(SHOP))).containsExactly(40.0, 140.0);
    assertThat(snapshot().inbound()).extracting(Snapshot.Inbound::quantity).containsExactly(20.0);
  }

  @Test
  void outputUsesUpItsComponents() {
    send(1, new Fact.Produced(CHAIRS, 10, null));

    assertThat(List.of(stock(CHAIRS), stock(PARTS))).containsExactly(110.0, 60.0);
  }

  @Test
  void anIdIsRememberedForThirtyDays() {
    Event loss = new Event("loss", hour(1), new Fact.Adjusted(SHOP, -1));
    planner.accept(loss, WALL);
    send(24 * 31, new Fact.Tick());
    snapshot();

    assertThat(planner.accept(loss, WALL)).isEqualTo(new EventOutcome.Duplicate());
    assertThat(stock(SHOP)).isEqualTo(99);
  }

  @Test
  void openDemandIsTheLargerOfForecastAndOrdersLessWhatWasServed() {
    send(1, new Fact.CustomerOrder("SO-1", SHOP, START, 25));
    send(1, new Fact.CustomerOrder("SO-2", SHOP, START.plusDays(1), 4));
    send(2, new Fact.Fulfilled(SHOP, 5, "SO-1", null));
    Network network = SmallNetwork.network();
    OpenDemand demand = planner.closeWindow(WALL).orElseThrow().problem(network).demand();

    assertThat(demand.of(network.market(SHOP), Period.NOW)).isEqualTo(20);
    assertThat(demand.of(network.market(SHOP), new Period(1))).isEqualTo(10);
  }

  @Test
  void aRefusedEventChangesNothingAndMayBeSentAgain() {
    Event misspelt = new Event("e", hour(1), new Fact.Counted(Position.of("SH0P", "CHAIR"), 5));
    Event early = new Event("e", hour(24 * 365 * 70), new Fact.Counted(SHOP, 5));

    assertThat(planner.accept(misspelt, WALL))
        .isEqualTo(
            new EventOutcome.Refused(
                "field \"site\": there is no site \"SH0P\". Did you mean \"SHOP\"?"));
    assertThat(planner.accept(early, WALL).toString()).contains("in the future");
    assertThat(stock(SHOP)).isEqualTo(100);
    assertThat(planner.accept(new Event("e", hour(1), new Fact.Counted(SHOP, 5)), WALL))
        .isEqualTo(new EventOutcome.Accepted());
  }

  @Test
  void theFirstClockMayComeYearsAfterTheStartIfThatIsNotInTheFuture() {
    Instant later = hour(24 * 1000);

    assertThat(planner.accept(new Event("first", later, new Fact.Tick()), later))
        .isEqualTo(new EventOutcome.Accepted());
    assertThat(snapshot().today()).isEqualTo(START.plusDays(1000));
  }

  private static Fact anyFact(Random random) {
    Position position = List.of(PARTS, CHAIRS, SHOP).get(random.nextInt(3));
    ShipmentId shipment = new ShipmentId("S" + random.nextInt(4));
    OrderId order = new OrderId((random.nextBoolean() ? "S" : "O") + random.nextInt(3));
    String name = "N" + random.nextInt(3);
    LocalDate date = START.plusDays(random.nextInt(6));
    double quantity = random.nextInt(500) / 10.0;
    String line = random.nextBoolean() ? null : "L" + random.nextInt(2);
    OrderId reference = new OrderId("R" + random.nextInt(2));
    OrderId anyName = random.nextBoolean() ? order : reference;
    Route way =
        List.of(
                new Route(SOLD.site(), PARTS.site(), PARTS.item(), ""),
                new Route(CHAIRS.site(), SHOP.site(), SHOP.item(), ""),
                Route.production(CHAIRS))
            .get(random.nextInt(3));
    return switch (random.nextInt(22)) {
      case 14 ->
          new Fact.Ordered(
              anyName.value(), way, quantity, date, null, random.nextBoolean() ? order : null);
      case 15 -> new Fact.Confirmed(order, quantity, date, reference.value(), line, null);
      case 16 ->
          new Fact.Departed(
              shipment,
              CHAIRS.site(),
              SHOP.site(),
              SHOP.item(),
              quantity,
              date,
              order,
              reference.value(),
              line);
      case 17 ->
          new Fact.Received(
              shipment,
              quantity - 15,
              random.nextInt(4) == 0,
              random.nextBoolean() ? position.item() : null,
              random.nextBoolean() ? anyName : null,
              line);
      case 18 -> new Fact.Produced(CHAIRS, quantity - 15, anyName, random.nextInt(4) == 0);
      case 19 -> new Fact.Issued(PARTS, quantity - 15, anyName);
      case 20 -> new Fact.CustomerOrder(name, SHOP, date, quantity, line);
      case 21 -> new Fact.Fulfilled(SHOP, quantity - 25, name, null, line);
      case 0 -> new Fact.Forecast(SHOP, date, quantity);
      case 1 -> new Fact.CustomerOrder(name, SHOP, date, quantity);
      case 2 -> new Fact.Fulfilled(SHOP, quantity, random.nextBoolean() ? name : null, null);
      case 3 -> new Fact.Confirmed(order, quantity, date);
      case 4 -> departure(shipment, SOLD, PARTS, quantity, date);
      case 5 ->
          new Fact.Departed(
              shipment, CHAIRS.site(), SHOP.site(), SHOP.item(), quantity, date, order);
      case 6 -> new Fact.Delayed(shipment, date);
      case 7 -> new Fact.Received(shipment, quantity, random.nextInt(4) == 0);
      case 8 ->
          random.nextBoolean()
              ? new Fact.Cancelled(shipment, null)
              : new Fact.Cancelled(null, order);
      case 9 -> new Fact.Counted(position, quantity);
      case 10 -> new Fact.Adjusted(position, quantity - 25);
      case 11 -> new Fact.Produced(CHAIRS, quantity, null);
      case 12 ->
          new Fact.Disrupted(
              new Disruption(
                  name, position.site(), null, null, date, null, quantity / 50, 0, 1, 1));
      default -> new Fact.Cleared(name);
    };
  }

  private static Fact departure(
      ShipmentId id, Position from, Position to, double quantity, LocalDate arrival) {
    return new Fact.Departed(id, from.site(), to.site(), from.item(), quantity, arrival, null);
  }

  private static Snapshot statusAfter(List<Event> events) {
    NetworkPlanner fresh = open(new InMemoryStore());
    for (Event event : events) {
      assertThat(fresh.accept(event, WALL)).isNotInstanceOf(EventOutcome.Refused.class);
      fresh.catchUp(WALL);
    }
    fresh.accept(new Event("tick", hour(72), new Fact.Tick()), WALL);
    return fresh.closeWindow(WALL).orElseThrow().snapshot();
  }

  private static NetworkPlanner open(Store store) {
    NetworkPlanner opened = new NetworkPlanner(store, SmallNetwork.network(), Clockwork.EVENTS);
    opened.loadMasterData(null, WALL);
    return opened;
  }

  private void send(int hours, Fact fact) {
    planner.accept(new Event("sent-" + sent++, hour(hours), fact), WALL);
    planner.catchUp(WALL);
  }

  private Snapshot snapshot() {
    return planner.closeWindow(WALL).orElseThrow().snapshot();
  }

  private double stock(Position position) {
    return new Books(store)
        .stocks().stream()
            .filter(s -> s.position().equals(position))
            .mapToDouble(Snapshot.OnHand::quantity)
            .sum();
  }
}
