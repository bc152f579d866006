package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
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
import io.replan.core.network.SiteId;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.replanning.EventOutcome;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An ERP's reports mean the same for purchases, transfers and production, and for orders of any
 * origin.
 */
@ParameterizedClass(name = "{0}, {1}")
@MethodSource("everyKind")
class SupplyKindsTest {
  enum Origin {
    PLANNED,
    MANUAL,
    GO_LIVE
  }

  private static final String REFERENCE = "4500001";
  private static final Position HUB = Position.of("HUB", "A");
  private static final Position PARTS = Position.of("SHOP", "B");

  private final Order.Type type;
  private final Route route;
  private final StoryDriver planner;
  private final OrderId id;

  static Stream<Arguments> everyKind() {
    return Stream.of(Order.Type.PURCHASE, Order.Type.TRANSFER, Order.Type.PRODUCTION)
        .flatMap(type -> Stream.of(Origin.values()).map(origin -> Arguments.of(type, origin)));
  }

  /**
   * One order of 100 under the ERP's reference, for a customer order that is due when it arrives.
   */
  SupplyKindsTest(Order.Type type, Origin origin) {
    this.type = type;
    String from =
        switch (type) {
          case TRANSFER -> "HUB";
          case PRODUCTION -> "SHOP";
          default -> "S";
        };
    route = new Route(new SiteId(from), SHOP.site(), SHOP.item(), "");
    planner =
        shop(
            0,
            "sites",
            "site,kind\nS,supplier\nHUB,hub\nSHOP,plant",
            "items",
            "item\nA\nB",
            "lanes",
            "from,to,lead_days" + (route.makes() ? "" : "\n" + from + ",SHOP,3"),
            "recipes",
            "site,item,lead_days" + (route.makes() ? "\nSHOP,A,3" : ""),
            "bom",
            "item,component,quantity\nA,B,2",
            "stocks",
            "site,item,on_hand,holding_cost\nHUB,A,1000,\nSHOP,A,0,0.02\nSHOP,B,1000,",
            "markets",
            "site,item,price,shortage,shortage_cost\nSHOP,A,10,backorder,1",
            "orders",
            "reference,from,to,item,quantity,arrival"
                + (origin == Origin.GO_LIVE
                    ? "\n%s,%s,SHOP,A,100,%s".formatted(REFERENCE, from, day(3))
                    : ""));
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(3), 100));
    if (origin == Origin.PLANNED) {
      planner.revise();
    }
    planner.receive(ordered(100));
    planner.revise();
    id =
        new OrderId(
            origin == Origin.PLANNED
                ? "shop-"
                    + switch (type) {
                      case TRANSFER -> "TR";
                      case PRODUCTION -> "MO";
                      default -> "PO";
                    }
                    + "-1"
                : REFERENCE);
  }

  @Test
  void itCountsOnceAndIsReleasedOnlyIfReplanProposedIt() {
    assertThat(planner.orders())
        .extracting(Order::id, Order::type, Order::reference, Order::released)
        .containsExactly(tuple(id, type, REFERENCE, !id.value().equals(REFERENCE)));
  }

  @Test
  void aReceiptUnderTheReferenceClosesItAndTakesItsInputsOnce() {
    planner.turnTo(3);
    planner.receive(arrived(100, false));
    planner.revise();

    assertThat(order().status()).isEqualTo(Order.Status.CLOSED);
    assertStockAfter(100);
    assertThat(planner.orders()).isEmpty();
  }

  @Test
  void aReversalOpensItAgainAndNothingMoreIsOrdered() {
    planner.receive(arrived(100, true));
    planner.revise();
    planner.turnTo(1);
    planner.receive(arrived(-100, false));

    assertThat(planner.revise().orders())
        .extracting(
            OrderChange::action, change -> change.order().id(), change -> change.order().quantity())
        .containsExactly(tuple(OrderChange.Action.CHANGE, id, 100.0));
    assertStockAfter(0);
  }

  @Test
  void aShortFinalReceiptClosesItAndTheRestIsOrdered() {
    planner.receive(arrived(70, true));
    planner.revise();

    assertThat(order().reason()).isEqualTo("Closed short, at 70 of 100");
    assertThat(planner.orders()).extracting(Order::quantity).containsExactly(30.0);
  }

  @Test
  void scheduleLinesAddUpAndOutlastTheNightlySnapshot() {
    planner.receive(new Fact.Confirmed(new OrderId(REFERENCE), 60.0, day(3), null, "1", null));
    planner.receive(new Fact.Confirmed(id, 40.0, day(4), null, "2", null));
    planner.receive(ordered(100));

    assertThat(planner.problem().firm().arrivals(SHOP)).isEqualTo(Map.of(3, 60.0, 4, 40.0));
  }

  @Test
  void theErpCanCutAndCancelIt() {
    planner.receive(ordered(80));
    planner.revise();
    assertThat(planner.orders()).extracting(Order::quantity).containsExactlyInAnyOrder(80.0, 20.0);

    planner.receive(ordered(0));
    planner.revise();
    assertThat(order().status()).isEqualTo(Order.Status.CANCELLED);
  }

  @Test
  void aRepeatIsLeftOutButTwoEqualPalletsAreNot() {
    Event half = planner.happen(arrived(50, false));
    planner.receive(half);
    planner.receive(half.time(), half.fact());
    assertStockAfter(100);

    planner.receive(half.time(), half.fact());
    planner.revise();
    assertStockAfter(100);
    assertThat(planner.alerts(Alert.Kind.DOUBTFUL_REPORT)).hasSize(1);
  }

  @Test
  void farMoreThanWasOrderedRaisesAnAlert() {
    planner.receive(arrived(100, false));
    planner.receive(arrived(100, false));
    planner.revise();

    assertThat(planner.alerts(Alert.Kind.EXCESS_QUANTITY))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("200 of A at SHOP", id.value(), "is for 100");
  }

  @Test
  void afterSevenDaysThePlanDoesWithoutItUntilItHasANewDate() {
    planner.turnTo(10);
    planner.revise();
    assertThat(planner.orders()).hasSize(1);

    planner.turnTo(11);
    assertThat(planner.problem().snapshot().inbound()).isEmpty();
    assertThat(planner.orders()).hasSize(2);
    assertThat(planner.alerts(Alert.Kind.OVERDUE_SUPPLY))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .startsWith(id.value());

    planner.receive(new Fact.Delayed(new ShipmentId(REFERENCE), day(13)));
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.OVERDUE_SUPPLY)).isEmpty();
  }

  @Test
  void itIsFollowedToItsEndWhenItsRouteAndOriginLeaveTheTables() {
    planner.publish("orders", "reference,from,to,item,quantity,arrival");
    planner.publish("lanes", "from,to");
    planner.publish("recipes", "site,item");
    planner.publish("supplies", "site,item");
    planner.publish("stocks", "site,item\nSHOP,A\nSHOP,B");
    planner.publish("sites", "site,kind\nSHOP,plant");
    assertThat(planner.receive(ordered(100))).isEqualTo(new EventOutcome.Accepted());
    assertThat(planner.problem().firm().arrivals(SHOP)).isEqualTo(Map.of(3, 100.0));

    planner.receive(arrived(100, false));
    planner.revise();
    assertThat(order().status()).isEqualTo(Order.Status.CLOSED);
    assertThat(planner.stock(SHOP)).isEqualTo(100);
  }

  @Test
  void itIsForgottenLongAfterItsEndAndItsStockStays() {
    planner.receive(arrived(100, false));
    planner.revise();
    planner.turnTo(40);
    planner.revise();

    assertThat(planner.books().order(id)).isEmpty();
    assertThat(planner.books().supply().all()).isEmpty();
    assertStockAfter(100);
  }

  private Fact ordered(double quantity) {
    return new Fact.Ordered(REFERENCE, route, quantity, day(3), null, null);
  }

  private Fact arrived(double quantity, boolean last) {
    return route.makes()
        ? new Fact.Produced(SHOP, quantity, new OrderId(REFERENCE), last)
        : new Fact.Received(new ShipmentId(REFERENCE), quantity, last);
  }

  private Order order() {
    return planner.books().order(id).orElseThrow();
  }

  private void assertStockAfter(double received) {
    assertThat(List.of(planner.stock(SHOP), planner.stock(HUB), planner.stock(PARTS)))
        .containsExactly(
            received,
            type == Order.Type.TRANSFER ? 1000 - received : 1000,
            route.makes() ? 1000 - 2 * received : 1000);
  }
}
