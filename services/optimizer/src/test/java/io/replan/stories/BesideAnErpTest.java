package io.replan.stories;

import static io.replan.stories.OrderBookTest.oneSale;
import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.alerts.Alert;
import io.replan.core.events.Fact;
import io.replan.core.events.OperatingMode;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whose order is whose, shared trucks, and running beside another system. */
class BesideAnErpTest {
  private static final Route PURCHASE = new Route(SUPPLIER, SHOP.site(), SHOP.item(), "");
  private static final OrderId FIRST = new OrderId("shop-PO-1");
  private static final ShipmentId TRUCK = new ShipmentId("TRUCK");

  @ParameterizedTest
  @CsvSource({"108, 1, 1, false", "140, 3, 2, true", "100, 9, 2, true", "400, 3, 2, false"})
  void anErpOrderIsOursIfItIsCloseAndAnAlertAsksIfItIsNear(
      double quantity, int due, int orders, boolean asks) {
    StoryDriver planner = oneSale(3, "");

    planner.receive(ordered("R", quantity, due, null));
    planner.revise();

    assertThat(planner.orders()).hasSize(orders);
    assertThat(planner.alerts(Alert.Kind.DOUBTFUL_REPORT)).hasSize(asks ? 1 : 0);
  }

  @Test
  void answeringTheQuestionMergesTheTwoWithoutCancellingEither() {
    StoryDriver planner = oneSale(3, "");
    planner.receive(ordered("R", 140, 3, null));
    planner.revise();

    planner.receive(ordered("R", 140, 3, FIRST));

    assertThat(planner.revise().orders())
        .extracting(
            change -> change.order().id().value(),
            OrderChange::action,
            change -> change.order().quantity())
        .containsExactlyInAnyOrder(
            tuple("R", OrderChange.Action.CLOSE, 0.0),
            tuple(FIRST.value(), OrderChange.Action.CHANGE, 140.0));
    assertThat(planner.alerts(Alert.Kind.DOUBTFUL_REPORT)).isEmpty();
  }

  @Test
  void anExplicitLinkUndoesAMatch() {
    StoryDriver planner = oneSale(3, "");
    planner.receive(ordered("BY-HAND", 100, 3, null));
    planner.revise();

    planner.receive(ordered("OURS", 100, 3, FIRST));
    planner.revise();

    assertThat(planner.orders())
        .extracting(order -> order.id().value(), Order::reference)
        .containsExactlyInAnyOrder(tuple(FIRST.value(), "OURS"), tuple("BY-HAND", "BY-HAND"));
  }

  @Test
  void anOrderThatTheErpSplitsKeepsItsTotal() {
    StoryDriver planner = oneSale(3, "");

    planner.receive(ordered("R1", 60, 3, FIRST));
    planner.receive(ordered("R2", 40, 3, FIRST));
    planner.receive(
        new Fact.Departed(
            TRUCK, SUPPLIER, SHOP.site(), SHOP.item(), 40, day(3), FIRST, "R2", null));

    assertThat(planner.problem().firm().arrivals(SHOP)).isEqualTo(Map.of(3, 100.0));
  }

  @Test
  void aPlannedOrderThatTheErpPlacesEarlyGetsNoRelease() {
    StoryDriver planner = oneSale(5, "");
    planner.receive(ordered("R", 100, 5, FIRST));
    planner.revise();
    planner.turnTo(2);
    planner.revise();

    assertThat(planner.books().orderBook().history(FIRST))
        .extracting(message -> message.change().action())
        .containsExactly(OrderChange.Action.NEW, OrderChange.Action.CHANGE);
  }

  @Test
  void aTotalFillsTheOldestOrderFirstAndADelayMovesEveryLine() {
    StoryDriver planner = twoOrdersOnOneTruck();

    planner.receive(new Fact.Delayed(TRUCK, day(6)));
    planner.receive(new Fact.Received(TRUCK, 50, false));
    planner.revise();

    assertThat(planner.orders())
        .extracting(order -> order.id().value(), Order::arrive)
        .containsExactly(tuple("NEW", day(6)));
    assertThat(planner.problem().firm().arrivals(SHOP)).isEqualTo(Map.of(6, 15.0));
  }

  @Test
  void theRestOfATruckStaysAsItIsWhenOneOfItsOrdersIsForgotten() {
    StoryDriver planner = twoOrdersOnOneTruck();
    planner.receive(new Fact.Received(TRUCK, 50, false));
    planner.revise();
    planner.turnTo(40);
    planner.revise();
    assertThat(planner.books().order(new OrderId("OLD"))).isEmpty();

    planner.receive(new Fact.Received(TRUCK, 15, false));
    planner.revise();

    assertThat(planner.stock(SHOP)).isEqualTo(65);
    assertThat(planner.books().order(new OrderId("NEW")).orElseThrow().reason())
        .isEqualTo("Received in full");
  }

  @Test
  void withReleaseApproveEveryOrderWaits() {
    StoryDriver planner = oneSale(3, "release,approve");
    assertThat(planner.orders())
        .extracting(Order::status)
        .containsExactly(Order.Status.AWAITING_APPROVAL);

    planner.decide(Fact.Verdict.APPROVED, planner.orders().get(0), null, null);

    assertThat(planner.revise().orders())
        .extracting(OrderChange::action)
        .containsExactly(OrderChange.Action.RELEASE);
  }

  @Test
  void aPausedNetworkPlansButReleasesNothing() {
    StoryDriver planner = shop(0);
    planner.receive(new Fact.ModeChanged(OperatingMode.PAUSED, "operator"));
    assertThat(planner.revise().orders())
        .isNotEmpty()
        .noneMatch(change -> change.order().released());
    assertThat(planner.alerts(Alert.Kind.NETWORK_PAUSED)).hasSize(1);

    planner.receive(new Fact.ModeChanged(OperatingMode.RUNNING, "operator"));

    assertThat(planner.revise().orders())
        .extracting(OrderChange::action)
        .containsExactly(OrderChange.Action.RELEASE);
  }

  @Test
  void aRetiredNetworkCancelsWhatIsNotReleasedAndFollowsTheRest() {
    StoryDriver planner = shop(0);
    planner.revise();
    planner.solveWith(
        problem -> {
          throw new AssertionError("A retired network is not solved");
        });

    planner.receive(new Fact.ModeChanged(OperatingMode.RETIRED, "operator"));
    assertThat(planner.reviseIfDue().orElseThrow().orders())
        .isNotEmpty()
        .allMatch(change -> change.action() == OrderChange.Action.CANCEL);
    assertThat(planner.orders()).extracting(Order::id).containsExactly(FIRST);
    assertThat(planner.books().alerts()).isEmpty();

    planner.turnTo(3);
    assertThat(planner.reviseIfDue()).isEmpty();
    planner.receive(new Fact.Received(new ShipmentId(FIRST.value()), 1, true));
    assertThat(planner.reviseIfDue().orElseThrow().orders())
        .extracting(OrderChange::action)
        .containsExactly(OrderChange.Action.CLOSE);
  }

  @Test
  void anUnknownIdHasUntilTheNextPeriodToTurnUp() {
    StoryDriver planner = shop(500);
    planner.receive(new Fact.Delayed(new ShipmentId("GHOST"), day(5)));
    planner.receive(new Fact.Cleared("RUMOUR"));
    planner.receive(new Fact.Fulfilled(SHOP, 1, "SO-9", null));
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.UNKNOWN_ID)).isEmpty();

    planner.turnTo(1);
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.UNKNOWN_ID))
        .extracting(Alert::message)
        .hasSize(3)
        .anyMatch(text -> text.contains("GHOST"))
        .anyMatch(text -> text.contains("RUMOUR"))
        .anyMatch(text -> text.contains("SO-9"));

    planner.receive(ordered("GHOST", 10, 5, null));
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.UNKNOWN_ID)).hasSize(2);
  }

  private static StoryDriver twoOrdersOnOneTruck() {
    StoryDriver planner = shop(0, "markets", "site,item,price\nSHOP,A,10");
    planner.receive(ordered("NEW", 25, 4, null));
    planner.receive(ordered("OLD", 40, 3, null));
    planner.receive(
        new Fact.Departed(
            TRUCK, SUPPLIER, SHOP.site(), SHOP.item(), 25, day(4), new OrderId("NEW")));
    planner.receive(
        new Fact.Departed(
            TRUCK, SUPPLIER, SHOP.site(), SHOP.item(), 40, day(4), new OrderId("OLD")));
    planner.revise();
    return planner;
  }

  private static Fact ordered(String reference, double quantity, int due, OrderId order) {
    return new Fact.Ordered(reference, PURCHASE, quantity, day(due), null, order);
  }
}
