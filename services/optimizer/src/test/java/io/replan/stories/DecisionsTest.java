package io.replan.stories;

import static io.replan.stories.OrderBookTest.oneSale;
import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.alerts.Alert;
import io.replan.core.events.Event;
import io.replan.core.events.Fact;
import io.replan.core.events.Fact.Verdict;
import io.replan.core.events.OrderId;
import io.replan.core.events.ShipmentId;
import io.replan.core.orders.Order;
import io.replan.core.orders.Order.Status;
import io.replan.core.orders.OrderChange;
import io.replan.core.orders.OrderChange.Action;
import io.replan.core.orders.RouteBlock;
import io.replan.core.replanning.EventOutcome;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class DecisionsTest {
  @Test
  void anApprovalDoesNotCoverAnOrderThatGrewAfterItWasSeen() {
    StoryDriver planner = oneSale(8, "approve_above,499");
    Order seen = first(planner);
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(8), 170));
    planner.revise();

    assertThat(refusal(planner.receive(approval(seen))))
        .contains("since version 1", "was 100", "now 170");
    assertThat(planner.receive(approval(planner.order(seen))))
        .isInstanceOf(EventOutcome.Accepted.class);
  }

  @Test
  void aNewVersionWithTheSameTermsIsStillCovered() {
    StoryDriver planner = oneSale(8, "approve_above,499");
    Order seen = first(planner);
    planner.decide(Verdict.PINNED, seen, null, null);
    planner.revise();

    assertThat(planner.order(seen).version()).isGreaterThan(seen.version());
    assertThat(planner.receive(approval(seen))).isInstanceOf(EventOutcome.Accepted.class);
  }

  @Test
  void aSolveUnderWayDoesNotRaiseAnOrderThatWasApprovedMeanwhile() {
    StoryDriver planner = oneSale(3, "approve_above,499");
    Order seen = first(planner);
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(3), 500));
    planner.reviseWhile(() -> planner.receive(approval(seen)));
    planner.revise();

    assertThat(planner.orders())
        .extracting(Order::quantity, Order::released)
        .containsExactlyInAnyOrder(tuple(100.0, true), tuple(400.0, false));
  }

  @Test
  void aPinHasToKeepTheOrdersRules() {
    StoryDriver planner = oneSale(8, "");
    planner.publish(
        "supplies", "site,item,unit_cost,capacity,min_order,order_multiple\nS,A,5,500,50,10");
    planner.revise();
    Order order = first(planner);

    assertThat(refusal(planner.decide(Verdict.PINNED, order, null, day(-1))))
        .contains("before today");
    assertThat(refusal(planner.decide(Verdict.PINNED, order, 100.5, null)))
        .contains("multiple of 10");
    assertThat(refusal(planner.decide(Verdict.PINNED, order, 40.0, null)))
        .contains("minimum order of 50");
    assertThat(refusal(planner.decide(Verdict.APPROVED, order, 510.0, null)))
        .contains("capacity of S", "500 is free");
    assertThat(planner.decide(Verdict.PINNED, order, 500.0, day(1)))
        .isInstanceOf(EventOutcome.Accepted.class);
  }

  @Test
  void aPinAboveTheLimitWaitsForApproval() {
    StoryDriver planner = oneSale(8, "approve_above,1000");
    Order order = first(planner);
    planner.decide(Verdict.PINNED, order, 900.0, day(0));
    planner.revise();

    assertThat(planner.order(order).status()).isEqualTo(Status.AWAITING_APPROVAL);
    assertThat(planner.order(order).reason())
        .isEqualTo(order.reason() + "; pinned by planner, and waits for approval");

    planner.decide(Verdict.APPROVED, order, null, null);
    assertThat(planner.revise().orders())
        .extracting(
            OrderChange::action,
            c -> c.order().quantity(),
            c -> c.order().reason(),
            c -> c.order().cause())
        .containsExactly(
            tuple(Action.RELEASE, 900.0, order.reason() + "; approved by planner", order.cause()));
  }

  @Test
  void anUnpinnedOrderFollowsThePlanAgainEvenIfASolveWasUnderWay() {
    StoryDriver planner = oneSale(8, "");
    Order order = first(planner);
    planner.decide(Verdict.PINNED, order, 150.0, null);
    planner.revise();
    planner.reviseWhile(() -> planner.decide(Verdict.UNPINNED, order, null, null));
    planner.revise();

    assertThat(planner.orders())
        .extracting(Order::id, Order::quantity)
        .containsExactly(tuple(order.id(), 100.0));
    assertThat(refusal(planner.decide(Verdict.UNPINNED, order, null, null))).contains("not pinned");
  }

  @Test
  void anApprovalCanBeUndone() {
    StoryDriver planner = oneSale(4, "approve_above,499");
    Order order = first(planner);
    planner.decide(Verdict.APPROVED, order, null, null);
    planner.revise();
    planner.decide(Verdict.UNPINNED, order, null, null);
    planner.turnTo(1);
    planner.revise();

    assertThat(planner.order(order).status()).isEqualTo(Status.AWAITING_APPROVAL);
  }

  @Test
  void aRejectionBlocksOnlyAroundItsOrderUntilItIsLifted() {
    StoryDriver planner = oneSale(10, "");
    Order order = first(planner);
    planner.decide(Verdict.REJECTED, order, null, null);
    planner.receive(new Fact.CustomerOrder("SO-2", SHOP, day(3), 30));
    planner.receive(new Fact.CustomerOrder("SO-3", SHOP, day(13), 20));
    planner.revise();

    assertThat(planner.order(order).reason()).endsWith("blocks its route until 12 Jan");
    assertThat(planner.books().routeBlocks(day(0)))
        .extracting(RouteBlock::from, RouteBlock::until)
        .containsExactly(tuple(day(6), day(8)));
    assertThat(planner.orders())
        .extracting(Order::depart, Order::quantity, Order::status)
        .containsExactly(
            tuple(day(0), 30.0, Status.RELEASED),
            tuple(day(5), 100.0, Status.AWAITING_APPROVAL),
            tuple(day(10), 20.0, Status.PLANNED));

    planner.decide(Verdict.UNPINNED, order, null, null);
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(10), 160));
    planner.revise();

    assertThat(planner.books().routeBlocks(day(0))).isEmpty();
    assertThat(planner.orders()).extracting(Order::depart).contains(day(7));
    assertThat(refusal(planner.decide(Verdict.UNPINNED, order, null, null)))
        .contains("no longer blocks");
  }

  @Test
  void decisionsThatCanHaveNoEffectAreRefused() {
    StoryDriver planner = oneSale(3, "");
    Order order = first(planner);
    assertThat(refusal(planner.decide(Verdict.APPROVED, order, null, null)))
        .contains("already released");

    planner.receive(
        new Fact.Departed(
            new ShipmentId("SH-1"), SUPPLIER, SHOP.site(), SHOP.item(), 100, day(3), order.id()));
    assertThat(refusal(planner.decide(Verdict.REJECTED, order, null, null)))
        .contains("wholly departed");

    planner.receive(new Fact.Ordered("4500", order.route(), 7, day(12), null, null));
    planner.revise();
    Order external = planner.books().order(new OrderId("4500")).orElseThrow();
    assertThat(refusal(planner.decide(Verdict.APPROVED, external, null, null))).contains("ERP");
    assertThat(refusal(planner.decide(Verdict.PINNED, external, null, null))).contains("ERP");
  }

  @Test
  void decisionsOfOneInstantApplyAsTheyArriveWhateverTheirIds() {
    StoryDriver planner = oneSale(8, "");
    Order order = first(planner);
    Instant time = planner.books().now(Instant.EPOCH);
    planner.receive(
        new Event("z", time, new Fact.Decided(Verdict.REJECTED, order.id(), "ann", null, null)));
    assertThat(refusal(planner.receive(new Event("y", time, approval(order)))))
        .contains("already rejected");

    planner.receive(
        new Event("x", time, new Fact.Decided(Verdict.UNPINNED, order.id(), "ann", null, null)));
    planner.receive(
        new Event("w", time, new Fact.Decided(Verdict.PINNED, order.id(), "ann", 120.0, null)));
    planner.receive(
        new Event("v", time, new Fact.Decided(Verdict.PINNED, order.id(), "bob", 130.0, null)));
    planner.revise();

    assertThat(planner.orders())
        .extracting(Order::id, Order::quantity)
        .containsExactly(tuple(order.id(), 130.0));
    assertThat(planner.books().routeBlocks(day(0))).isEmpty();
  }

  @Test
  void aPriceRiseRevaluesAnOrderAndNeedsANewApproval() {
    StoryDriver planner = oneSale(8, "approve_above,499");
    Order order = first(planner);
    planner.decide(Verdict.APPROVED, order, null, null);
    planner.revise();
    planner.publish("supplies", "site,item,unit_cost\nS,A,7");
    planner.revise();

    assertThat(planner.orders())
        .extracting(Order::value, Order::status)
        .containsExactly(tuple(700.0, Status.AWAITING_APPROVAL));
    assertThat(refusal(planner.receive(approval(order)))).contains("worth 500", "worth 700");
  }

  @Test
  void anApprovalThatIsDueOrMissedHasAnAlert() {
    StoryDriver planner = oneSale(5, "approve_above,499");
    assertThat(planner.alerts(Alert.Kind.APPROVAL_DUE)).isEmpty();

    planner.turnTo(1);
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.APPROVAL_DUE))
        .extracting(Alert::date, Alert::impact)
        .containsExactly(tuple(day(2), 500.0));

    planner.turnTo(3);
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.APPROVAL_DUE)).isEmpty();
    assertThat(planner.alerts(Alert.Kind.APPROVAL_MISSED))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("500 USD", "not approved by 6 Jan");

    planner.turnTo(20);
    planner.revise();
    planner.turnTo(21);
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.APPROVAL_MISSED)).isEmpty();
  }

  private static Order first(StoryDriver planner) {
    return planner.orders().get(0);
  }

  private static Fact approval(Order seen) {
    return new Fact.Decided(Verdict.APPROVED, seen.id(), "ann", null, null, seen.version());
  }

  private static String refusal(EventOutcome outcome) {
    assertThat(outcome).isInstanceOf(EventOutcome.Refused.class);
    return ((EventOutcome.Refused) outcome).reason();
  }
}
