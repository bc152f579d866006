package io.replan.stories;

import static io.replan.stories.OrderBookTest.fromHub;
import static io.replan.stories.OrderBookTest.oneSale;
import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.inbound;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.alerts.Alert;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Position;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Snapshot;
import io.replan.core.replanning.EventOutcome;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Other systems leave steps out, name orders for shipments, and report late or early. */
class IncompleteReportingTest {
  private static final Position HUB = Position.of("HUB", "A");
  private static final ShipmentId TRUCK = new ShipmentId("TRUCK");

  @Test
  void aTransferThatIsReceivedHasLeftItsOriginOnceWhetherOrNotThatIsReported() {
    StoryDriver planner = fromHub("SHOP,warehouse", "\nSHOP,A,0");
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(1), 60));
    Order order = planner.revise().orders().get(0).order();
    Event departure =
        planner.happen(
            new Fact.Departed(TRUCK, HUB.site(), SHOP.site(), SHOP.item(), 60, day(1), order.id()));
    planner.turnTo(1);

    planner.receive(new Fact.Received(named(order), 60, false));
    planner.revise();
    assertThat(List.of(planner.stock(HUB), planner.stock(SHOP))).containsExactly(40.0, 60.0);

    planner.receive(departure);
    assertThat(List.of(planner.stock(HUB), planner.stock(SHOP))).containsExactly(40.0, 60.0);
    assertThat(planner.problem().snapshot().inbound()).isEmpty();
  }

  @Test
  void aLastReceiptOnTheOrderClosesItsShipmentsToo() {
    StoryDriver planner = oneSale(3, "");
    Order order = planner.orders().get(0);
    planner.receive(departure(order, 80));

    planner.receive(new Fact.Received(named(order), 70, true));
    planner.revise();

    assertThat(planner.order(order).reason()).isEqualTo("Closed short, at 70 of 100");
    assertThat(planner.problem().snapshot().inbound()).noneMatch(Snapshot.Inbound::underWay);
  }

  @Test
  void goodsThatLeaveAfterTheirOrderWasCancelledAreComingAndAreNotOrderedAgain() {
    StoryDriver planner = oneSale(3, "");
    Order order = planner.orders().get(0);

    planner.receive(new Fact.Cancelled(null, order.id()));
    planner.receive(departure(order, 100));
    planner.revise();

    assertThat(planner.orders())
        .extracting(Order::id, Order::status)
        .containsExactly(tuple(order.id(), Order.Status.IN_TRANSIT));
  }

  @Test
  void aConfirmationDoesNotStandInForAnApproval() {
    StoryDriver planner = oneSale(3, "approve_above,499");

    planner.receive(new Fact.Confirmed(planner.orders().get(0).id(), null, null));

    assertThat(planner.revise().orders()).isEmpty();
  }

  @Test
  void anOrderThatIsApprovedForLessIsNotToppedUpBelowTheLimit() {
    StoryDriver planner = oneSale(3, "approve_above,499");

    planner.decide(Fact.Verdict.APPROVED, planner.orders().get(0), 60.0, null);
    planner.revise();

    assertThat(planner.orders()).extracting(Order::quantity).containsExactly(60.0);
  }

  @Test
  void aDelayReportedBeforeTheStartStillCounts() {
    StoryDriver planner = shop(90, "shipments", inbound("PO-1", 100, 5));

    planner.receive(noonOf(-1), new Fact.Delayed(new ShipmentId("PO-1"), day(8)));

    assertThat(planner.problem().snapshot().inbound())
        .extracting(Snapshot.Inbound::arrival)
        .containsExactly(day(8));
  }

  @Test
  void nothingIsReleasedOnAClockBeforeTheStart() {
    StoryDriver planner = shop(0);
    planner.turnTo(-2);
    assertThat(planner.revise().orders())
        .isNotEmpty()
        .noneMatch(change -> change.order().released());

    planner.turnTo(0);

    assertThat(planner.reviseIfDue().orElseThrow().orders())
        .extracting(OrderChange::action)
        .containsExactly(OrderChange.Action.RELEASE);
  }

  @Test
  void anEventFarAheadOfTheClockCountsOnceAndShowsThatItsStreamIsAlive() {
    StoryDriver planner = shop(500);
    Event loss = planner.event(noonOf(150), new Fact.Adjusted(SHOP, -10));
    planner.receive(loss);
    planner.turnTo(151);
    planner.revise();

    assertThat(planner.receive(loss)).isEqualTo(new EventOutcome.Duplicate());
    assertThat(planner.alerts(Alert.Kind.STALE_INPUT)).isEmpty();
  }

  @Test
  void eventsOfOneInstantFollowTheNumbersInTheirIds() {
    StoryDriver planner = shop(0);

    planner.receive(new Event("count-10", noonOf(0), new Fact.Counted(SHOP, 10)));
    planner.receive(new Event("count-9", noonOf(0), new Fact.Counted(SHOP, 9)));

    assertThat(planner.stock(SHOP)).isEqualTo(10);
  }

  private static Fact departure(Order order, double quantity) {
    return new Fact.Departed(
        TRUCK, SUPPLIER, SHOP.site(), SHOP.item(), quantity, day(3), order.id());
  }

  private static ShipmentId named(Order order) {
    return new ShipmentId(order.id().value());
  }

  private static Instant noonOf(int day) {
    return day(day).atTime(12, 0).toInstant(ZoneOffset.UTC);
  }
}
