package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.settings;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.alerts.Alert;
import io.replan.core.events.Fact;
import io.replan.core.events.Fact.Verdict;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.orders.Order;
import io.replan.core.orders.Order.Status;
import io.replan.core.orders.OrderChange;
import io.replan.core.orders.OrderChange.Action;
import io.replan.core.plan.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An order's life, planners' decisions, and results that events make stale. */
class OrderBookTest {
  @Test
  void anOrderIsReleasedWhenItsPeriodBeginsAndMayGoInParts() {
    StoryDriver planner = oneSale(5, "");
    Order order = planner.orders().get(0);
    ShipmentId first = new ShipmentId("T1");
    ShipmentId second = new ShipmentId("T2");
    planner.turnTo(2);
    planner.revise();
    planner.receive(new Fact.Confirmed(order.id(), null, null));
    planner.revise();
    planner.receive(
        new Fact.Departed(first, SUPPLIER, SHOP.site(), SHOP.item(), 60, day(5), order.id()));
    planner.revise();
    planner.receive(
        new Fact.Departed(second, SUPPLIER, SHOP.site(), SHOP.item(), 40, day(5), order.id()));
    planner.turnTo(5);
    planner.receive(new Fact.Received(first, 60, false));
    planner.revise();
    planner.receive(new Fact.Received(second, 40, false));
    planner.revise();

    assertThat(planner.books().orderBook().history(order.id()))
        .extracting(m -> m.change().action(), m -> m.change().order().status())
        .containsExactly(
            tuple(Action.NEW, Status.PLANNED),
            tuple(Action.RELEASE, Status.RELEASED),
            tuple(Action.CHANGE, Status.CONFIRMED),
            tuple(Action.CHANGE, Status.IN_TRANSIT),
            tuple(Action.CLOSE, Status.CLOSED));
    assertThat(planner.orders()).isEmpty();
  }

  @Test
  void whatASupplierWillNotSendIsOrderedAgainWithTheReason() {
    StoryDriver planner = oneSale(3, "");
    Order order = planner.orders().get(0);
    planner.receive(new Fact.Cancelled(null, order.id()));
    planner.revise();

    assertThat(planner.order(order).status()).isEqualTo(Status.CANCELLED);
    assertThat(planner.orders())
        .extracting(Order::reason)
        .containsExactly("100 of shop-PO-1 will not come; SHOP would run out of A on 7 Jan");
  }

  @Test
  void ordersInTheFirmWindowStayAsTheyAre() {
    StoryDriver firm = oneSale(5, "firm_periods,2");
    StoryDriver free = oneSale(6, "firm_periods,2");
    List.of(firm, free).forEach(p -> p.receive(new Fact.CustomerOrder("SO-1", SHOP, day(5), 0)));

    assertThat(firm.revise().orders()).isEmpty();
    assertThat(free.revise().orders())
        .extracting(OrderChange::action)
        .containsExactly(Action.CANCEL);
  }

  @Test
  void aValuableOrderWaitsForApprovalThatRecordsWhoGaveIt() {
    StoryDriver planner = oneSale(3, "approve_above,499");
    Order order = planner.orders().get(0);
    assertThat(order.status()).isEqualTo(Status.AWAITING_APPROVAL);
    assertThat(planner.revise().orders()).isEmpty();

    planner.decide(Verdict.APPROVED, order, null, null);

    assertThat(planner.revise().orders())
        .extracting(OrderChange::action, c -> c.order().decision().by())
        .containsExactly(tuple(Action.RELEASE, "planner"));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aRejectedOrderDoesNotComeBackUnderANewId(int due) {
    StoryDriver planner = oneSale(due, "");
    planner.decide(Verdict.REJECTED, planner.orders().get(0), null, null);

    assertThat(planner.revise().orders())
        .extracting(OrderChange::action)
        .containsExactly(Action.CANCEL);
    assertThat(planner.revise().orders()).isEmpty();
    planner.turnTo(1);
    assertThat(planner.revise().orders()).isEmpty();
    assertThat(planner.alerts(Alert.Kind.STOCKOUT).get(0).message())
        .contains(due > 3 ? "A planner's decision holds back" : "No more A can reach SHOP");
  }

  @Test
  void aPinnedOrderKeepsItsTermsUntilItIsReleased() {
    StoryDriver planner = oneSale(8, "");
    Order order = planner.orders().get(0);
    planner.decide(Verdict.PINNED, order, 150.0, day(2));
    planner.revise();
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(8), 0));
    assertThat(planner.revise().orders()).isEmpty();
    planner.turnTo(2);

    assertThat(planner.revise().orders())
        .extracting(OrderChange::action, c -> c.order().quantity(), c -> c.order().arrive())
        .containsExactly(tuple(Action.RELEASE, 150.0, day(5)));
    assertThat(planner.decide(Verdict.PINNED, order, 10.0, null).toString())
        .contains("already released");
  }

  @Test
  void aResultDoesNotRepeatAnOrderThatWasConfirmedMeanwhile() {
    StoryDriver planner = oneSale(8, "");
    Order order = planner.orders().get(0);
    planner.reviseWhile(() -> planner.receive(new Fact.Confirmed(order.id(), null, null)));
    assertThat(planner.orders()).extracting(Order::id).containsExactly(order.id());

    assertThat(planner.revise().orders()).isEmpty();
  }

  @Test
  void aResultDoesNotUndoARejectionThatCameMeanwhile() {
    StoryDriver planner = oneSale(8, "");
    planner.reviseWhile(
        () -> planner.decide(Verdict.REJECTED, planner.orders().get(0), null, null));

    assertThat(planner.orders()).isEmpty();
  }

  @Test
  void aResultReleasesNothingForGoodsThatTurnedUpMeanwhile() {
    StoryDriver planner = shop(0, "markets", "site,item,price\nSHOP,A,10");
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(3), 100));
    planner.reviseWhile(() -> planner.receive(new Fact.Counted(SHOP, 100)));
    planner.revise();

    assertThat(planner.orders()).isEmpty();
  }

  @Test
  void aResultShipsNoStockThatWentMeanwhileAndAReleaseReservesTheRest() {
    StoryDriver planner = fromHub("SHOP,warehouse", "\nSHOP,A,0");
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(1), 100));
    planner.reviseWhile(() -> planner.receive(new Fact.Counted(Position.of("HUB", "A"), 70)));
    planner.revise();

    assertThat(planner.orders())
        .extracting(Order::type, Order::quantity, Order::status)
        .containsExactly(tuple(Order.Type.TRANSFER, 70.0, Status.RELEASED));
  }

  @Test
  void aReleasedTransferWhoseStockIsGoneIsSuppliedAgainAndNotCountedOnMeanwhile() {
    StoryDriver planner = fromHub("SHOP,warehouse", "\nSHOP,A,0");
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(1), 100));
    planner.revise();

    planner.receive(new Fact.Counted(Position.of("HUB", "A"), 70));

    assertThat(planner.revise().orders())
        .extracting(c -> c.order().type(), c -> c.order().quantity())
        .containsExactly(tuple(Order.Type.PURCHASE, 30.0));
    assertThat(planner.books().alerts())
        .extracting(Alert::message)
        .anyMatch(message -> message.contains("waits for stock at HUB and is expected on 8 Jan"))
        .anyMatch(
            message -> message.startsWith("SHOP runs out of A on 5 Jan: sales of 30 are lost"))
        .anyMatch(message -> message.startsWith("Firm orders lack A at HUB"));
  }

  @Test
  void aDeliveryIsPublishedOnlyForACustomerOrderAndClosesWhenServed() {
    StoryDriver planner = fromHub("SHOP,customer", "");
    planner.receive(new Fact.Forecast(SHOP, day(1), 50));
    assertThat(planner.revise().orders()).isEmpty();
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(1), 30));
    planner.revise();
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(1), 35));
    planner.revise();
    assertThat(planner.orders())
        .extracting(Order::type, Order::quantity, Order::reason)
        .containsExactly(
            tuple(
                Order.Type.DELIVERY,
                35.0,
                "Customer orders for A at SHOP are 5 higher; SHOP needs A on 5 Jan"));

    planner.receive(new Fact.Fulfilled(SHOP, 35, "SO-1", new SiteId("HUB")));

    assertThat(planner.revise().orders())
        .extracting(OrderChange::action)
        .containsExactly(Action.CLOSE);
  }

  @Test
  void whenASolveFailsTheLastPlanIsStillReleased() {
    StoryDriver planner = oneSale(5, "");
    planner.turnTo(2);

    assertThat(planner.failToRevise().orders())
        .extracting(OrderChange::action)
        .containsExactly(Action.RELEASE);
    assertThat(planner.failToRevise().alerts()).isEmpty();
  }

  @Test
  void newMasterDataKeepsLiveStockAndOpenOrders() {
    StoryDriver planner = oneSale(3, "");
    planner.receive(new Fact.Counted(SHOP, 7));
    planner.publish("stocks", "site,item,on_hand\nSHOP,A,999");

    assertThat(planner.revise().orders()).isEmpty();
    assertThat(planner.books().stocks()).containsExactly(new Snapshot.OnHand(SHOP, 7));
    assertThat(planner.orders()).hasSize(1);
  }

  /** A shop with no stock and one customer order of 100, planned once. */
  static StoryDriver oneSale(int due, String setting) {
    StoryDriver planner =
        shop(0, "markets", "site,item,price\nSHOP,A,10", "settings", settings(setting));
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(due), 100));
    planner.revise();
    return planner;
  }

  static StoryDriver fromHub(String shop, String stock) {
    return shop(
        0,
        "sites",
        "site,kind\nS,supplier\nHUB,hub\n" + shop,
        "lanes",
        "from,to,lead_days\nS,HUB,3\nHUB,SHOP,1",
        "stocks",
        "site,item,on_hand\nHUB,A,100" + stock,
        "markets",
        "site,item,price\nSHOP,A,10");
  }
}
