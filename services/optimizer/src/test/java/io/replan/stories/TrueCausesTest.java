package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.inbound;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.replan.core.alerts.Alert;
import io.replan.core.alerts.Alert.Kind;
import io.replan.core.alerts.AlertConditions;
import io.replan.core.events.Cause;
import io.replan.core.events.Disruption;
import io.replan.core.events.Fact;
import io.replan.core.events.ShipmentId;
import io.replan.core.network.ItemId;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.risk.PlanRisk;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a reason or an alert names is what happened, and its money is what will be lost. */
class TrueCausesTest {
  private static final ShipmentId SMALL = new ShipmentId("SH-1");

  @Test
  void anOutageIsTheCauseThoughStockIsLeftUpstream() {
    StoryDriver planner = chain(24);
    planner.revise();
    planner.receive(outage("FIRE", 0, 13));
    planner.revise();

    assertThat(planner.alerts(Kind.STOCKOUT))
        .singleElement()
        .satisfies(
            alert -> {
              assertThat(alert.severity()).isEqualTo(Alert.Severity.CRITICAL);
              assertThat(alert.cause().ids()).containsExactly("FIRE");
              assertThat(alert.message())
                  .contains("S is down from 4 Jan to 17 Jan")
                  .doesNotContain("can reach", "cost");
            });
  }

  /** The stock covers 10 days, and the first goods after the outage reach the shop on day 18. */
  @ParameterizedTest
  @ValueSource(ints = {8, 14, 24})
  void theLossOfAnOutageDoesNotDependOnTheHorizon(int horizon) {
    StoryDriver planner = chain(horizon);
    planner.receive(outage("FIRE", 0, 13));
    planner.revise();

    assertThat(planner.alerts(Kind.DISRUPTION)).extracting(Alert::impact).containsExactly(800.0);
    assertThat(planner.alerts(Kind.STOCKOUT)).extracting(Alert::impact).containsExactly(800.0);
  }

  @Test
  void aDisruptionIsNotChargedWithAShortageThatWasThere() {
    StoryDriver planner =
        shop(0, "items", "item\nA\nB", "supplies", "site,item,unit_cost\nS,A,5\nS,B,5");
    planner.receive(
        new Fact.Disrupted(
            new Disruption(
                "OTHER", SUPPLIER, SHOP.site(), new ItemId("B"), day(0), day(9), 0, 0, 1, 1)));
    planner.receive(
        new Fact.Disrupted(
            new Disruption("DISCOUNT", SUPPLIER, null, null, day(0), day(9), 1, 0, 0.9, 1)));
    planner.revise();

    assertThat(planner.alerts(Kind.STOCKOUT)).extracting(Alert::impact).containsExactly(300.0);
    assertThat(planner.alerts(Kind.DISRUPTION))
        .extracting(Alert::impact, Alert::severity)
        .containsExactly(tuple(0.0, Alert.Severity.INFO), tuple(0.0, Alert.Severity.INFO));
  }

  @Test
  void twoOutagesShareALossAndDoNotDoubleIt() {
    StoryDriver planner = shop(30);
    planner.receive(outage("FIRST", 0, 3));
    planner.receive(outage("SECOND", 2, 5));
    planner.revise();

    assertThat(planner.alerts(Kind.STOCKOUT)).extracting(Alert::impact).containsExactly(600.0);
    assertThat(planner.alerts(Kind.DISRUPTION).stream().mapToDouble(Alert::impact).sum())
        .isEqualTo(600);
  }

  @Test
  void anOutageWhoseEndAloneWouldNotHelpIsNamedWithTheOther() {
    StoryDriver planner = shop(30);
    planner.receive(outage("FIRE", 0, 5));
    planner.receive(outage("STRIKE", 0, 5));
    planner.revise();

    assertThat(planner.alerts(Kind.STOCKOUT).get(0).cause().ids())
        .containsExactlyInAnyOrder("FIRE", "STRIKE");
  }

  @Test
  void aMissedFillRateAddsNothingToTheMoneyAtRisk() {
    StoryDriver planner =
        shop(
            0,
            "lanes",
            "from,to,lead_days\nS,SHOP,10",
            "markets",
            "site,item,price,mean,min_fill\nSHOP,A,20,10,0.95");
    Problem problem = planner.problem();

    assertThat(planner.alerts(Kind.COMMITMENT_MISSED)).hasSize(1);
    assertThat(
            AlertConditions.moneyAtRisk(
                problem,
                new PlanRisk(
                    new PlanProjection(problem, planner.books().latest().orElseThrow().plan()))))
        .isEqualTo(2000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHOP", "BUYER"})
  void aDelayThatOnlyPutsOffBackordersIsTheirCause(String market) {
    StoryDriver planner =
        shop(
            10,
            "shipments",
            inbound("SH-1", 100, 1),
            "sites",
            "site,kind\nS,supplier\nSHOP,warehouse\nBUYER,customer",
            "lanes",
            "from,to,lead_days\nS,SHOP,9\nSHOP,BUYER,0",
            "markets",
            "site,item,price,mean,shortage,shortage_cost\n" + market + ",A,10,10,backorder,1");
    planner.receive(new Fact.Delayed(SMALL, day(4)));
    planner.revise();

    assertThat(planner.alerts(Kind.STOCKOUT).get(0).cause().ids()).containsExactly("SH-1");
    assertThat(planner.alerts(Kind.LATE_SHIPMENT).get(0).message())
        .contains("Demand at risk: 30 of A at " + market + " from 5 Jan");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEmergencyOrderNamesTheDelayThatOpensItsGap(boolean secondDelay) {
    StoryDriver planner =
        shop(
            30,
            "sites",
            "site,kind\nS,supplier\nNEAR,supplier\nSHOP,warehouse",
            "supplies",
            "site,item,unit_cost\nS,A,5\nNEAR,A,7",
            "lanes",
            "from,to,lead_days\nS,SHOP,12\nNEAR,SHOP,1",
            "shipments",
            inbound("SH-1", 80, 3) + "\nSH-3,S,SHOP,A,300," + day(9));
    planner.revise();
    planner.receive(new Fact.Delayed(SMALL, day(8)));
    planner.receive(
        secondDelay
            ? new Fact.Delayed(new ShipmentId("SH-3"), day(10))
            : new Fact.Forecast(SHOP, day(13), 200));
    planner.revise();

    assertThat(planner.orders())
        .filteredOn(order -> order.route().from().value().equals("NEAR"))
        .isNotEmpty()
        .allSatisfy(
            order -> {
              assertThat(order.cause().ids()).containsExactly("SH-1");
              assertThat(order.reason()).startsWith("SH-1 is 5 days late; ");
            });
  }

  @Test
  void theDayOfRunningOutIsTheFirstWithALostSale() {
    StoryDriver planner =
        shop(
            0,
            "stocks",
            "site,item,on_hand,holding_cost,min\nSHOP,A,60,0.02,20",
            "supplies",
            "site,item,unit_cost,min_order\nS,A,5,100",
            "markets",
            "site,item,price,mean,sd\nSHOP,A,10,10,4");
    planner.revise();

    assertThat(planner.orders().get(0).arrive()).as("early, for its buffer").isBefore(day(6));
    assertThat(planner.orders().get(0).reason()).isEqualTo("SHOP would run out of A on 10 Jan");
  }

  @Test
  void aReleaseSaysWhatTheOrderIsFor() {
    StoryDriver planner = shop(40, "supplies", "site,item,unit_cost,order_multiple\nS,A,5,100");
    planner.revise();
    planner.receive(new Fact.Fulfilled(SHOP, 10, null, null));
    planner.turnTo(1);

    assertThat(planner.revise().orders())
        .filteredOn(change -> change.action() == OrderChange.Action.RELEASE)
        .singleElement()
        .satisfies(
            change -> {
              assertThat(change.order().version()).isEqualTo(2);
              assertThat(change.order().cause().ids()).containsExactly("SHOP/A");
              assertThat(change.order().reason()).isEqualTo("SHOP would run out of A on 8 Jan");
            });
  }

  @Test
  void aNewPriceIsBlamedOnlyForItsOwnItem() {
    String supplies = "site,item,unit_cost\nS,A,5\nS,B,%s\nALT,B,6";
    StoryDriver planner =
        shop(
            0,
            "items",
            "item\nA\nB",
            "sites",
            "site,kind\nS,supplier\nALT,supplier\nSHOP,warehouse",
            "supplies",
            supplies.formatted(5),
            "lanes",
            "from,to,lead_days\nS,SHOP,3\nALT,SHOP,3",
            "stocks",
            "site,item,on_hand,holding_cost\nSHOP,A,50,0.02\nSHOP,B,50,0.02",
            "markets",
            "site,item,price,mean\nSHOP,A,10,10\nSHOP,B,10,10");
    planner.revise();
    planner.publish("supplies", supplies.formatted(8));
    planner.receive(new Fact.Adjusted(SHOP, -20));

    assertThat(planner.revise().orders())
        .extracting(
            change -> change.order().route().item().value() + " " + change.order().cause().kind())
        .containsOnly("A STOCK", "B MASTER_DATA");
  }

  @Test
  void aTransferAheadOfAPromotionNamesThePromotion() {
    StoryDriver planner = chain(14);
    planner.revise();
    planner.receive(new Fact.Fulfilled(SHOP, 11, null, null));
    planner.receive(new Fact.Forecast(SHOP, day(9), 600));
    planner.turnTo(1);

    assertThat(planner.revise().orders())
        .filteredOn(change -> change.order().quantity() > 500)
        .hasSize(2)
        .allMatch(change -> change.order().cause().kind() == Cause.Kind.DEMAND);
  }

  @Test
  void aRiseInSeverityIsPublished() {
    StoryDriver planner = shop(25);
    Alert first = planner.revise().alerts().get(0);
    planner.receive(new Fact.Counted(SHOP, 0));

    assertThat(planner.revise().alerts())
        .extracting(alert -> alert.id().equals(first.id()), Alert::state, Alert::severity)
        .containsExactly(
            tuple(true, Alert.State.CLEARED, Alert.Severity.WARNING),
            tuple(false, Alert.State.RAISED, Alert.Severity.CRITICAL));
  }

  @Test
  void likeConditionsShareAnAlertAndALaterOneGetsItsOwn() {
    StoryDriver planner = shop(500);
    List.of("X1", "X2", "X3")
        .forEach(id -> planner.receive(new Fact.Received(new ShipmentId(id), 5, false)));
    assertThat(planner.revise().alerts())
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("X1", "X2", "X3");

    planner.receive(new Fact.Received(new ShipmentId("X4"), 5, false));
    assertThat(planner.revise().alerts())
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("X4")
        .doesNotContain("X1");
  }

  /** The shop is a day from a depot, which is three days from the supplier. */
  private static StoryDriver chain(int horizon) {
    return shop(
        0,
        "settings",
        "setting,value\nstart,%s\nhorizon,%d".formatted(day(0), horizon),
        "sites",
        "site,kind\nS,supplier\nDEPOT,warehouse\nSHOP,warehouse",
        "lanes",
        "from,to,lead_days\nS,DEPOT,3\nDEPOT,SHOP,1",
        "stocks",
        "site,item,on_hand,holding_cost\nDEPOT,A,80,0.01\nSHOP,A,20,0.02");
  }

  private static Fact outage(String id, int first, int last) {
    return new Fact.Disrupted(
        new Disruption(id, SUPPLIER, null, null, day(first), day(last), 0, 0, 1, 1));
  }
}
