package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.inbound;
import static io.replan.stories.StoryDriver.settings;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.alerts.Alert;
import io.replan.core.desk.Revision;
import io.replan.core.events.Fact;
import io.replan.core.events.ShipmentId;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Snapshot;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders change when the facts call for it, and only then. */
class OrderStabilityTest {
  private static final ShipmentId PO = new ShipmentId("PO-1");

  @ParameterizedTest
  @ValueSource(
      strings = {"", "change_cost,0", "period_days,7", "objective,accounting", "firm_periods,2"})
  void tenRevisionsWithNoNewFactsPublishNoOrder(String setting) {
    StoryDriver planner = shop(35, "settings", settings(setting));
    assertThat(planner.revise().orders()).isNotEmpty();

    for (int i = 0; i < 10; i++) {
      Revision revision = planner.revise();
      assertThat(revision.orders()).isEmpty();
      assertThat(revision.alerts()).isEmpty();
    }
  }

  @Test
  void aCountThatConfirmsTheStockPublishesNoOrder() {
    StoryDriver planner = shop(35);
    planner.revise();
    planner.receive(new Fact.Counted(SHOP, 35));

    assertThat(planner.revise().orders()).isEmpty();
  }

  @Test
  void aDelayThatOpensNoGapOrdersNothing() {
    StoryDriver planner = shop(90, "shipments", inbound("PO-1", 100, 5));
    planner.revise();
    planner.receive(new Fact.Delayed(PO, day(8)));

    assertThat(planner.revise().orders()).isEmpty();
    assertThat(planner.alerts(Alert.Kind.LATE_SHIPMENT))
        .extracting(Alert::impact)
        .containsExactly(0.0);
  }

  @Test
  void aDelayThatOpensAGapBringsOneOrderAsLargeAsTheGap() {
    StoryDriver planner = shop(75, "shipments", inbound("PO-1", 200, 5));
    planner.revise();
    planner.receive(new Fact.Delayed(PO, day(8)));

    assertThat(planner.revise().orders())
        .extracting(c -> c.order().quantity(), c -> c.order().arrive(), c -> c.order().reason())
        .containsExactly(
            tuple(5.0, day(7), "PO-1 is 3 days late; SHOP would run out of A on 11 Jan"));
  }

  @Test
  void quantityThatMovesFromOneOrderToAnotherIsToldOnBoth() {
    StoryDriver planner = shop(0, "markets", "site,item,price\nSHOP,A,10");
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(6), 20));
    planner.receive(new Fact.CustomerOrder("SO-2", SHOP, day(9), 100));
    planner.revise();
    planner.turnTo(1);
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(6), 90));
    planner.receive(new Fact.CustomerOrder("SO-2", SHOP, day(9), 40));

    assertThat(planner.revise().orders())
        .extracting(change -> change.order().reason())
        .satisfiesExactly(
            grown -> assertThat(grown).endsWith("; other orders on this route shrink by 60"),
            shrunk -> assertThat(shrunk).endsWith("; other orders on this route grow by 70"));
  }

  @ParameterizedTest
  @CsvSource({"55,9", "40,8", "62,8"})
  void aLongerGapIsBridgedByOneOrderOfWhatItNeeds(double onHand, int arrival) {
    StoryDriver planner = shop(onHand, "shipments", inbound("PO-1", 200, 4));
    planner.revise();
    planner.receive(new Fact.Delayed(PO, day(arrival)));
    planner.revise();

    assertThat(planner.orders()).extracting(Order::quantity).containsExactly(10 * arrival - onHand);
    assertThat(planner.alerts(Alert.Kind.STOCKOUT)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 30})
  void aLargeOrderDueLaterDoesNotHideNextWeeksStockout(int arrival) {
    StoryDriver planner = shop(70, "shipments", inbound("PO-1", 5000, arrival));
    planner.revise();

    assertThat(planner.orders().get(0).arrive()).isEqualTo(day(7));
    assertThat(planner.alerts(Alert.Kind.STOCKOUT)).isEmpty();
  }

  @Test
  void aSupplierWhoClosesShortIsNoLongerExpectedOrReportedLate() {
    StoryDriver planner = shop(30, "supplies", "site,item,unit_cost,min_order\nS,A,5,100");
    planner.revise();
    Order order = planner.orders().get(0);
    double ordered = order.quantity();
    planner.receive(
        new Fact.Departed(PO, SUPPLIER, SHOP.site(), SHOP.item(), ordered, day(3), order.id()));
    planner.turnTo(3);
    planner.receive(new Fact.Received(PO, 80, true));
    planner.turnTo(5);

    assertThat(planner.problem().snapshot().inbound()).isEmpty();
    assertThat(planner.order(order).status()).isEqualTo(Order.Status.CLOSED);
    assertThat(planner.order(order).reason()).startsWith("Closed short, at 80 of 1");
    assertThat(planner.alerts(Alert.Kind.LATE_SHIPMENT)).isEmpty();
  }

  @Test
  void aReleasedOrderThatIsOverdueAndUnconfirmedIsNotPlacedAgain() {
    StoryDriver planner =
        shop(0, "markets", "site,item,price,shortage,shortage_cost\nSHOP,A,10,backorder,1");
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(3), 100));
    planner.revise();

    for (int today = 1; today < 9; today++) {
      planner.turnTo(today);
      assertThat(planner.revise().orders()).isEmpty();
    }
    assertThat(planner.orders())
        .extracting(Order::quantity, Order::status)
        .containsExactly(tuple(100.0, Order.Status.RELEASED));
    assertThat(planner.alerts(Alert.Kind.LATE_SHIPMENT))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("is overdue since 7 Jan", "Demand at risk: 100 of A at SHOP");
  }

  @ParameterizedTest
  @CsvSource({"2,41.35,41.35", "2,0.07,0.07", "1,41.35,41.4", "3,41.357,41.357"})
  void anItemWithDecimalsIsOrderedExactlyAndNoCrumbFollows(
      int decimals, double wanted, double ordered) {
    StoryDriver planner =
        shop(0, "items", "item,decimals\nA," + decimals, "markets", "site,item,price\nSHOP,A,100");
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(3), wanted));

    assertThat(planner.revise().orders())
        .extracting(c -> c.order().quantity())
        .containsExactly(ordered);
    assertThat(planner.revise().orders()).isEmpty();
    planner.turnTo(1);
    assertThat(planner.revise().orders()).isEmpty();
  }

  @Test
  void aMaximumBelowThePackSizeStillGivesOrdersWithAnAlert() {
    StoryDriver planner =
        shop(
            30,
            "supplies",
            "site,item,unit_cost,order_multiple\nS,A,5,48",
            "stocks",
            "site,item,on_hand,max\nSHOP,A,20,20");
    planner.revise();

    assertThat(planner.orders()).isNotEmpty().allMatch(order -> order.quantity() % 48 == 0);
    assertThat(planner.alerts(Alert.Kind.OVER_CAPACITY)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "Pacific/Auckland, 2027-01-05T11:30:00Z, 2027-01-06",
    "Pacific/Auckland, 2027-04-04T11:30:00Z, 2027-04-04",
    "Pacific/Auckland, 2027-04-04T12:30:00Z, 2027-04-05",
    "America/Los_Angeles, 2027-01-06T07:30:00Z, 2027-01-05",
    "America/Los_Angeles, 2027-03-14T07:30:00Z, 2027-03-13",
    "America/Los_Angeles, 2027-03-15T07:30:00Z, 2027-03-15"
  })
  void anEventLandsOnTheLocalBusinessDay(String zone, Instant time, LocalDate businessDay) {
    StoryDriver planner = shop(500, "settings", settings("timezone," + zone));
    planner.receive(time, new Fact.Fulfilled(SHOP, 4, null, null));
    planner.receive(time, new Fact.Tick());
    Snapshot snapshot = planner.problem().snapshot();

    assertThat(snapshot.today()).isEqualTo(businessDay);
    assertThat(snapshot.demand().get(0).served())
        .containsExactly(new Snapshot.Amount(businessDay, 4));
  }

  @Test
  void anOrderKeepsItsIdWhenItsDateAndQuantityMove() {
    StoryDriver planner = shop(0, "markets", "site,item,price\nSHOP,A,10");
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(8), 100));
    Order first = planner.revise().orders().get(0).order();
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(6), 130));

    assertThat(planner.revise().orders())
        .extracting(
            OrderChange::action,
            c -> c.order().id(),
            c -> c.order().quantity(),
            OrderChange::former)
        .containsExactly(tuple(OrderChange.Action.CHANGE, first.id(), 130.0, first.terms()));
  }

  @Test
  void salesAboveTheForecastAreGivenAsTheReason() {
    StoryDriver planner = shop(50);
    planner.revise();
    planner.receive(new Fact.Fulfilled(SHOP, 18, null, null));
    planner.turnTo(1);

    assertThat(planner.revise().orders().get(0).order().reason())
        .isEqualTo(
            "Sales of A at SHOP were 8 higher than expected; SHOP would run out of A on 8 Jan");
  }

  @Test
  void generatedIdsAvoidImportedOnes() {
    StoryDriver planner = shop(30, "shipments", inbound("shop-PO-1", 5, 2));
    planner.revise();

    assertThat(planner.orders())
        .extracting(order -> order.id().value())
        .contains("shop-PO-2")
        .doesNotContain("shop-PO-1");
  }
}
