package io.replan.stories;

import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Books;
import io.replan.core.desk.Clockwork;
import io.replan.core.desk.Revision;
import io.replan.core.desk.SolveRequest;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Plan;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Solver;
import io.replan.core.replanning.EventOutcome;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.InMemoryStore;
import io.replan.optimizer.Optimizer;
import io.replan.tables.NetworkReader;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A network planner with the real solver, on the event clock. It checks every order's messages as
 * they come.
 */
final class StoryDriver {
  static final LocalDate START = LocalDate.of(2027, 1, 4);
  static final Position SHOP = Position.of("SHOP", "A");
  static final SiteId SUPPLIER = new SiteId("S");
  private static final Instant WALL = Instant.EPOCH;

  private final Map<String, String> tables;
  private final InMemoryStore store = new InMemoryStore();
  private final Map<OrderId, OrderChange> latest = new HashMap<>();
  private final Set<OrderId> released = new HashSet<>();
  private Network network;
  private NetworkPlanner planner;
  private Instant now;
  private Solver solver = new Optimizer();
  private int sent;

  /**
   * A shop that sells 10 a day and buys from a supplier 3 days away, with these tables replaced.
   */
  static StoryDriver shop(double onHand, String... replaced) {
    Map<String, String> tables = new HashMap<>();
    tables.put("settings", settings());
    tables.put("sites", "site,kind\nS,supplier\nSHOP,warehouse");
    tables.put("items", "item\nA");
    tables.put("supplies", "site,item,unit_cost\nS,A,5");
    tables.put("lanes", "from,to,lead_days\nS,SHOP,3");
    tables.put("stocks", "site,item,on_hand,holding_cost\nSHOP,A," + onHand + ",0.02");
    tables.put("markets", "site,item,price,mean\nSHOP,A,10,10");
    for (int i = 0; i < replaced.length; i += 2) {
      tables.put(replaced[i], replaced[i + 1]);
    }
    return new StoryDriver(tables);
  }

  static String settings(String... more) {
    return "setting,value\nstart," + START + "\nhorizon,14\n" + String.join("\n", more);
  }

  static String inbound(String id, double quantity, int inDays) {
    return "id,from,to,item,quantity,arrival\n%s,S,SHOP,A,%s,%s"
        .formatted(id, quantity, day(inDays));
  }

  static LocalDate day(int days) {
    return START.plusDays(days);
  }

  private StoryDriver(Map<String, String> tables) {
    this.tables = tables;
    adopt();
    now = network.settings().startOf(START);
  }

  void publish(String table, String text) {
    tables.put(table, text);
    adopt();
  }

  EventOutcome receive(Fact fact) {
    now = now.plusSeconds(1);
    return receive(now, fact);
  }

  EventOutcome receive(Instant time, Fact fact) {
    return receive(event(time, fact));
  }

  EventOutcome receive(Event event) {
    EventOutcome outcome = planner.accept(event, WALL);
    planner.catchUp(WALL);
    return outcome;
  }

  /** Something that happens now, and may be heard of later. */
  Event happen(Fact fact) {
    now = now.plusSeconds(1);
    return event(now, fact);
  }

  Event event(Instant time, Fact fact) {
    return new Event("e" + sent++, time, fact);
  }

  void solveWith(Solver other) {
    solver = other;
  }

  /** Closes the window as a clock event does, and solves only if there is news. */
  Optional<Revision> reviseIfDue() {
    return planner.revise(solver, WALL);
  }

  EventOutcome decide(Fact.Verdict verdict, Order order, Double quantity, LocalDate depart) {
    return receive(new Fact.Decided(verdict, order.id(), "planner", quantity, depart));
  }

  void turnTo(int day) {
    now = network.settings().startOf(day(day));
    receive(new Fact.Tick());
  }

  /** Solves, whether or not anything has changed. */
  Revision revise() {
    return reviseWhile(() -> {}).orElseThrow();
  }

  /** Solves, while something else happens. */
  Optional<Revision> reviseWhile(Runnable meanwhile) {
    SolveRequest request = request();
    Plan plan = solver.solve(request.problem(network));
    meanwhile.run();
    Optional<Revision> revision = planner.complete(request.id(), plan, WALL);
    revision.ifPresent(
        r -> assertThat(r.summary().figures()).as(r.alerts().toString()).isNotNull());
    revision.ifPresent(this::check);
    return revision;
  }

  Revision failToRevise() {
    Revision revision = planner.fail(request().id(), "out of memory", WALL).orElseThrow();
    check(revision);
    return revision;
  }

  Problem problem() {
    revise();
    return books().latest().orElseThrow().request().problem(network);
  }

  Network network() {
    return network;
  }

  Books books() {
    return new Books(store);
  }

  /** The open orders, by departure. */
  List<Order> orders() {
    return books().orders().stream().sorted(Comparator.comparing(Order::depart)).toList();
  }

  Order order(Order earlier) {
    return books().order(earlier.id()).orElseThrow();
  }

  double stock(Position position) {
    return books().stocks().stream()
        .filter(stock -> stock.position().equals(position))
        .mapToDouble(Snapshot.OnHand::quantity)
        .sum();
  }

  List<Alert> alerts(Alert.Kind kind) {
    return books().alerts().stream().filter(alert -> alert.kind() == kind).toList();
  }

  private SolveRequest request() {
    receive(new Fact.ReplanRequested("test"));
    return planner.closeWindow(WALL).orElseThrow();
  }

  private void check(Revision revision) {
    assertThat(revision.orders()).extracting(change -> change.order().id()).doesNotHaveDuplicates();
    for (OrderChange change : revision.orders()) {
      Order order = change.order();
      OrderChange before = latest.put(order.id(), change);
      assertThat(order.version()).isEqualTo(before == null ? 1 : before.order().version() + 1);
      boolean reopens = before != null && !before.order().status().open();
      assertThat(!reopens || order.reason().startsWith("Open again") || !order.status().open())
          .isTrue();
      assertThat(order.reason()).isNotBlank();
      assertThat(order.released() && order.status() == Order.Status.AWAITING_APPROVAL).isFalse();
      assertThat(change.action() != OrderChange.Action.RELEASE || released.add(order.id()))
          .isTrue();
    }
  }

  private void adopt() {
    Network former = network;
    network = NetworkReader.readCsv("shop", tables, Clock.fixed(WALL, ZoneOffset.UTC)).network();
    planner = new NetworkPlanner(store, network, Clockwork.EVENTS);
    planner.loadMasterData(former, WALL);
  }
}
