package io.replan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Revision;
import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OperatingMode;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.ItemId;
import io.replan.core.network.Objective;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Horizon;
import io.replan.core.plan.Statement;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An example of every type of event and output message. */
final class SampleMessages {
  static final Path ROOT = Path.of(System.getProperty("replan.root"));
  static final Instant TIME = Instant.parse("2026-01-05T08:00:00.125Z");
  static final LocalDate DAY = LocalDate.of(2026, 1, 9);

  private static final SiteId MILL = new SiteId("Mill");
  private static final SiteId SHOP = new SiteId("Zürich");
  private static final ItemId TEA = new ItemId("007");
  private static final Position SHELF = new Position(SHOP, TEA);
  private static final OrderId ORDER = new OrderId("PO-1");
  private static final ShipmentId TRUCK = new ShipmentId("T-1");

  private SampleMessages() {}

  static List<Event> events() {
    return Stream.<Fact>of(
            new Fact.Forecast(SHELF, DAY, 12.25),
            new Fact.Forecast(SHELF, DAY, 310, 31),
            new Fact.CustomerOrder("SO-1", SHELF, DAY, 0),
            new Fact.Fulfilled(SHELF, 3, "SO-1", MILL),
            new Fact.Fulfilled(SHELF, 3, null, null),
            new Fact.Confirmed(ORDER, 90.0, DAY),
            new Fact.Confirmed(ORDER, null, null),
            new Fact.Departed(TRUCK, MILL, SHOP, TEA, 90, DAY, ORDER),
            new Fact.Delayed(TRUCK, DAY),
            new Fact.Received(TRUCK, 80, true),
            new Fact.Cancelled(TRUCK, null),
            new Fact.Cancelled(null, ORDER),
            new Fact.Counted(SHELF, 1e12),
            new Fact.Adjusted(SHELF, -0.1),
            new Fact.Produced(SHELF, 5, ORDER),
            new Fact.Produced(SHELF, -5, ORDER, true),
            new Fact.Issued(SHELF, 5, ORDER),
            new Fact.CustomerOrder("SO-1", SHELF, DAY, 5, "10"),
            new Fact.Fulfilled(SHELF, -5, "SO-1", null, "10"),
            new Fact.Ordered("4500001", new Route(MILL, SHOP, TEA, ""), 5, DAY, DAY, ORDER),
            new Fact.Confirmed(ORDER, 5.0, DAY, "4500001", "1", new Route(MILL, SHOP, TEA, "")),
            new Fact.Departed(new ShipmentId("T"), MILL, SHOP, TEA, 5, DAY, ORDER, "4500001", "1"),
            new Fact.Received(new ShipmentId("T"), -5, false, TEA, ORDER, "1"),
            new Fact.ModeChanged(OperatingMode.PAUSED, "buyer"),
            new Fact.ModeChanged(OperatingMode.RUNNING, "buyer"),
            new Fact.ModeChanged(OperatingMode.RETIRED, "buyer"),
            new Fact.Disrupted(new Disruption("fire", MILL, null, TEA, DAY, DAY, 0.5, 2, 1.5, 3)),
            new Fact.Disrupted(new Disruption("snow", MILL, SHOP, null, DAY, null, 0, 0, 1, 1)),
            new Fact.Cleared("fire"),
            new Fact.Decided(Fact.Verdict.APPROVED, ORDER, "buyer", null, null),
            new Fact.Decided(Fact.Verdict.REJECTED, ORDER, "buyer", null, null),
            new Fact.Decided(Fact.Verdict.PINNED, ORDER, "buyer", 40.0, DAY),
            new Fact.Decided(Fact.Verdict.UNPINNED, ORDER, "buyer", null, null, 3),
            new Fact.ReplanRequested("buyer"),
            new Fact.Tick())
        .map(fact -> new Event("e1", TIME, fact))
        .toList();
  }

  /**
   * A revision with each action on each type of order, and an alert in each state; then a dead
   * letter.
   */
  static List<OutgoingRecord> outputs() {
    var route = new Route(MILL, SHOP, TEA, "");
    var terms = new Order.Terms(route, 120, DAY, DAY.plusDays(2));
    var former = new Order.Terms(route, 100.5, DAY, DAY.plusDays(1));
    var decision = new Order.Decision(Fact.Verdict.PINNED, "buyer", TIME, true);
    List<OrderChange> changes = new ArrayList<>();
    for (Order.Type type : Order.Type.values()) {
      int version = 0;
      for (OrderChange.Action action : OrderChange.Action.values()) {
        var order =
            new Order(
                new OrderId(type.keyword() + "-1"),
                ++version,
                Order.Status.PLANNED,
                type,
                terms,
                240.00000000003,
                false,
                decision,
                "Zürich would run out");
        changes.add(
            new OrderChange(action, order, action == OrderChange.Action.CHANGE ? former : null));
      }
    }
    List<Alert> alerts =
        Stream.of(Alert.State.values())
            .map(
                state ->
                    new Alert(
                        "a1",
                        Alert.Kind.STOCKOUT,
                        Alert.Severity.CRITICAL,
                        state,
                        SHOP,
                        null,
                        DAY,
                        99.5,
                        "No tea"))
            .toList();
    var figures =
        new Revision.Figures(
            Objective.VALUE_ADDED,
            new Horizon(DAY, 1, 14),
            1000,
            Double.POSITIVE_INFINITY,
            0,
            0.5,
            0.98,
            new Statement(Map.of(Statement.Line.REVENUE, 1500.0)));
    var summary =
        new Revision.Summary(
            7,
            TIME,
            DAY,
            List.of("a new period"),
            figures,
            changes.size(),
            alerts.size(),
            null,
            false);
    List<OutgoingRecord> messages =
        new ArrayList<>(
            OutputMessageFactory.of("tea shop", new Revision(summary, changes, alerts)));
    messages.add(deadLetter("{oops".getBytes(UTF_8)));
    return messages;
  }

  static OutgoingRecord deadLetter(byte[] original) {
    return OutputMessageFactory.deadLetter(
        "replan.demand", 2, 41, "shop".getBytes(UTF_8), original, "it is damaged.", TIME);
  }

  /** JSON written with single quotes. */
  static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }

  static ParsedInput read(byte[] value) {
    return new EventRecordReader().read(value, "shop", ZoneOffset.UTC);
  }

  static String reason(ParsedInput incoming) {
    assertThat(incoming).isInstanceOf(ParsedInput.Rejected.class);
    return ((ParsedInput.Rejected) incoming).reason();
  }
}
