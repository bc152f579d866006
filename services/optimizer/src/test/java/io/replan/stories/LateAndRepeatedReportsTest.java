package io.replan.stories;

import static io.replan.stories.OrderBookTest.oneSale;
import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.alerts.Alert;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.orders.Order;
import io.replan.core.plan.Snapshot;
import org.junit.jupiter.api.Test;

/** Reports that overtake each other or come again leave supply as it would be without that. */
class LateAndRepeatedReportsTest {
  private static final Route PURCHASE = new Route(SUPPLIER, SHOP.site(), SHOP.item(), "");
  private static final OrderId FIRST = new OrderId("shop-PO-1");
  private static final ShipmentId TRUCK = new ShipmentId("TRUCK");

  @Test
  void aDepartureThatIsSentAgainNeitherTakesTheGoodsAgainNorUndoesADelay() {
    StoryDriver planner =
        shop(
            0,
            "sites",
            "site,kind\nS,supplier\nHUB,hub\nSHOP,warehouse",
            "stocks",
            "site,item,on_hand\nHUB,A,50\nSHOP,A,0",
            "markets",
            "site,item,price\nSHOP,A,10");
    Position hub = Position.of("HUB", "A");
    Fact departure =
        new Fact.Departed(TRUCK, hub.site(), SHOP.site(), SHOP.item(), 20, day(2), null);
    planner.receive(departure);
    planner.receive(new Fact.Delayed(TRUCK, day(5)));
    planner.receive(new Fact.Counted(hub, 30));

    planner.receive(departure);
    planner.revise();
    assertThat(planner.problem().snapshot().inbound())
        .extracting(Snapshot.Inbound::arrival)
        .containsExactly(day(5));

    planner.receive(
        new Fact.Departed(TRUCK, hub.site(), SHOP.site(), SHOP.item(), 20, day(6), null));
    assertThat(planner.stock(hub)).isEqualTo(30);
  }

  @Test
  void aCopyOfAReceiptIsLeftOutIfTheRestOfItsOrderCameUnderAnotherName() {
    StoryDriver planner = shop(0, "markets", "site,item,price\nSHOP,A,10");
    planner.receive(ordered("R", 100, 3));
    planner.receive(departed(70, new OrderId("R")));
    planner.receive(new Fact.Received(TRUCK, 70, false));
    Event rest = planner.happen(new Fact.Received(new ShipmentId("R"), 30, false));

    planner.receive(rest);
    planner.receive(rest.time(), rest.fact());
    planner.revise();

    assertThat(planner.stock(SHOP)).isEqualTo(100);
    assertThat(planner.alerts(Alert.Kind.DOUBTFUL_REPORT)).hasSize(1);
  }

  @Test
  void anErpOrderIsMatchedWhenItsFirstReportComesAfterItsChange() {
    StoryDriver planner = oneSale(3, "");
    Event first = planner.happen(ordered("R", 100, 3));
    planner.receive(ordered("R", 40, 3));
    planner.revise();

    planner.receive(first);
    planner.revise();

    assertThat(planner.orders())
        .filteredOn(order -> order.reference() != null)
        .extracting(Order::id, Order::reference, Order::quantity)
        .containsExactly(tuple(FIRST, "R", 40.0));
  }

  @Test
  void aMatchIsUndoneIfOurOrderTurnsOutToHaveLeftBeforeIt() {
    StoryDriver planner = oneSale(3, "");
    Event departure = planner.happen(departed(100, FIRST));
    planner.receive(ordered("BY-HAND", 105, 3));
    planner.revise();

    planner.receive(departure);
    planner.revise();

    assertThat(planner.orders())
        .extracting(order -> order.id().value(), Order::quantity)
        .containsExactlyInAnyOrder(tuple(FIRST.value(), 100.0), tuple("BY-HAND", 105.0));
  }

  @Test
  void aCloserOrderTakesOverAMatch() {
    StoryDriver planner = oneSale(3, "");
    Event ours = planner.happen(ordered("OURS", 100, 3));
    planner.receive(ordered("BY-HAND", 105, 3));
    planner.revise();

    planner.receive(ours);
    planner.revise();

    assertThat(planner.orders())
        .extracting(order -> order.id().value(), Order::reference)
        .containsExactlyInAnyOrder(tuple(FIRST.value(), "OURS"), tuple("BY-HAND", "BY-HAND"));
  }

  @Test
  void aLaterArrivalDoesNotMoveTheStartOfAnOrderThatHasLeft() {
    StoryDriver planner = shop(0, "markets", "site,item,price\nSHOP,A,10");
    planner.receive(ordered("R", 100, 3));
    planner.receive(departed(100, new OrderId("R")));
    planner.turnTo(1);

    planner.receive(ordered("R", 100, 9));
    planner.revise();

    assertThat(planner.orders()).extracting(Order::depart).containsExactly(day(0));
    assertThat(planner.problem().snapshot().commitments()).isEmpty();
  }

  private static Fact ordered(String reference, double quantity, int due) {
    return new Fact.Ordered(reference, PURCHASE, quantity, day(due), null, null);
  }

  private static Fact departed(double quantity, OrderId order) {
    return new Fact.Departed(TRUCK, SUPPLIER, SHOP.site(), SHOP.item(), quantity, day(3), order);
  }
}
