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
import io.replan.core.alerts.Alert.Kind;
import io.replan.core.desk.Revision;
import io.replan.core.events.Disruption;
import io.replan.core.events.Fact;
import io.replan.core.events.ShipmentId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Alerts say what is wrong, what it costs and what would help. */
class AlertsTest {
  @Test
  void aStockoutIsRaisedOnceWithItsMoneyAndClearedOnce() {
    StoryDriver planner = shop(10);
    Alert raised = planner.revise().alerts().get(0);
    assertThat(raised.impact()).isEqualTo(200);
    assertThat(raised.message())
        .isEqualTo(
            "SHOP runs out of A on 5 Jan: sales of 20 are lost. No more A can reach SHOP"
                + " by 5 Jan. It would help to expedite A to SHOP by 5 Jan.");

    planner.receive(new Fact.Counted(SHOP, 15));
    assertThat(planner.revise().alerts()).isEmpty();
    planner.receive(new Fact.Counted(SHOP, 30));
    assertThat(planner.revise().alerts())
        .extracting(Alert::id, Alert::state)
        .containsExactly(tuple(raised.id(), Alert.State.CLEARED));
  }

  @Test
  void aStockoutNamesTheSupplierOrLaneThatBinds() {
    assertThat(stockout(shop(30, "supplies", "site,item,unit_cost,capacity\nS,A,5,6")))
        .contains("S can send no more A", "raise the capacity of S");
    assertThat(stockout(shop(30, "lanes", "from,to,lead_days,capacity\nS,SHOP,3,6")))
        .contains("The lane for A from S to SHOP is full", "add capacity on that lane");
  }

  @Test
  void aStockoutNamesTheHoursOrMaterialThatBind() {
    assertThat(stockout(workshop(6, 1000))).contains("SHOP has no hours left", "add hours at SHOP");
    assertThat(stockout(workshop(100, 0))).contains("No more B can reach SHOP", "expedite B");
  }

  @Test
  void aClosedLaneHoldsUpTheGoodsOnItAndOrdersGoAnotherWay() {
    StoryDriver planner =
        shop(
            20,
            "shipments",
            inbound("PO-1", 200, 2),
            "sites",
            "site,kind\nS,supplier\nFAR,supplier\nSHOP,warehouse",
            "supplies",
            "site,item,unit_cost\nS,A,5\nFAR,A,6",
            "lanes",
            "from,to,lead_days\nS,SHOP,3\nFAR,SHOP,4");
    planner.revise();
    planner.receive(
        new Fact.Disrupted(
            new Disruption("FLOOD", SUPPLIER, SHOP.site(), null, day(0), day(5), 0, 0, 1, 1)));
    planner.revise();

    assertThat(planner.orders())
        .isNotEmpty()
        .allSatisfy(
            order -> {
              assertThat(order.route().from().value()).isEqualTo("FAR");
              assertThat(order.reason())
                  .startsWith("The lane from S to SHOP is down from 4 Jan to 9 Jan; ");
            });
    assertThat(planner.alerts(Kind.LATE_SHIPMENT).get(0).message())
        .contains("PO-1", "held up by a disruption until 10 Jan");
    assertThat(planner.alerts(Kind.DISRUPTION).get(0).message())
        .contains("Demand at risk: 20 of A at SHOP from 6 Jan");
    assertThat(planner.books().alerts())
        .hasSize(3)
        .extracting(alert -> alert.cause().ids())
        .containsOnly(List.of("FLOOD"));
    assertThat(planner.alerts(Kind.DISRUPTION)).extracting(Alert::impact).containsExactly(200.0);

    planner.receive(new Fact.Cleared("FLOOD"));
    planner.revise();
    assertThat(planner.books().alerts()).isEmpty();
  }

  @Test
  void aSlipOfADayIsReportedOnlyIfItPutsDemandAtRisk() {
    StoryDriver covered = shop(90, "shipments", inbound("PO-1", 100, 1));
    StoryDriver exposed = shop(10, "shipments", inbound("PO-1", 100, 1));

    for (StoryDriver planner : List.of(covered, exposed)) {
      planner.receive(new Fact.Delayed(new ShipmentId("PO-1"), day(2)));
      planner.revise();
    }

    assertThat(covered.alerts(Kind.LATE_SHIPMENT)).isEmpty();
    assertThat(exposed.alerts(Kind.LATE_SHIPMENT))
        .extracting(Alert::severity)
        .containsExactly(Alert.Severity.WARNING);
  }

  @Test
  void goodsAreOverdueOnceTheirDayHasPassedEvenWithinAPeriod() {
    StoryDriver planner =
        shop(90, "settings", settings("period_days,14"), "shipments", inbound("PO-1", 100, 2));
    planner.revise();
    planner.turnTo(2);
    assertThat(planner.reviseIfDue()).isEmpty();

    planner.turnTo(5);
    Revision revision = planner.reviseIfDue().orElseThrow();

    assertThat(revision.orders()).isEmpty();
    assertThat(revision.alerts())
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("is overdue since 6 Jan");
    planner.turnTo(6);
    assertThat(planner.reviseIfDue()).isEmpty();
  }

  @Test
  void aWeeklyOrderIsLateByTheDaysSinceItsDate() {
    StoryDriver planner = OrderBookTest.oneSale(7, "period_days,7");

    planner.receive(new Fact.Confirmed(planner.orders().get(0).id(), null, day(16)));
    planner.revise();

    assertThat(planner.alerts(Kind.LATE_SHIPMENT).get(0).message()).contains("is 9 days late");
  }

  @ParameterizedTest
  @CsvSource({"60,0", "40,1"})
  void aDipIntoTheMinimumThatThePlanRefillsIsAnAlertOnceMoreThanHalfOfItGoes(
      int onHand, int alerts) {
    StoryDriver planner = shop(0, "stocks", "site,item,on_hand,min\nSHOP,A," + onHand + ",40");
    planner.revise();

    assertThat(planner.alerts(Kind.BELOW_MINIMUM))
        .hasSize(alerts)
        .allMatch(alert -> alert.severity() == Alert.Severity.WARNING);
  }

  @Test
  void aLateShipmentAnswersForNoMoreDemandThanItCarries() {
    StoryDriver planner = shop(0, "shipments", inbound("PO-1", 4, 0));
    planner.receive(new Fact.Delayed(new ShipmentId("PO-1"), day(3)));
    planner.revise();

    assertThat(planner.alerts(Kind.LATE_SHIPMENT)).extracting(Alert::impact).containsExactly(40.0);
  }

  @Test
  void negativeStockIsPlannedAsZero() {
    StoryDriver planner = shop(30);
    planner.receive(new Fact.Adjusted(SHOP, -42));

    assertThat(planner.problem().firm().opening(SHOP)).isZero();
    assertThat(planner.alerts(Kind.NEGATIVE_STOCK)).extracting(Alert::impact).containsExactly(60.0);
  }

  @Test
  void impossibleCommitmentsGiveAPlanAndAlerts() {
    StoryDriver planner =
        shop(
            0,
            "sites",
            "site,kind,min_supply,storage\nS,supplier,50,\nSHOP,warehouse,,100",
            "supplies",
            "site,item,unit_cost,capacity\nS,A,5,20",
            "stocks",
            "site,item,min\nSHOP,A,40",
            "shipments",
            inbound("PO-1", 500, 9),
            "markets",
            "site,item,price,mean,min_fill\nSHOP,A,10,10,0.9");
    planner.revise();

    assertThat(planner.alerts(Kind.COMMITMENT_MISSED))
        .extracting(alert -> alert.site().value())
        .containsExactlyInAnyOrder("S", "SHOP");
    assertThat(planner.alerts(Kind.OVER_CAPACITY)).hasSize(1);
    assertThat(planner.alerts(Kind.STOCKOUT)).hasSize(1);
    assertThat(planner.alerts(Kind.BELOW_MINIMUM)).as("the stockout says it").isEmpty();
  }

  @Test
  void aSilentStreamAndAStrayReceiptAreReported() {
    StoryDriver planner = shop(500);
    planner.receive(new Fact.Received(new ShipmentId("WHAT"), 5, false));
    planner.turnTo(4);
    planner.revise();

    assertThat(planner.books().alerts())
        .extracting(Alert::kind)
        .containsExactlyInAnyOrder(Kind.STALE_INPUT, Kind.UNMATCHED_RECEIPT);
  }

  private static StoryDriver workshop(int hours, int components) {
    return shop(
        10,
        "sites",
        "site,kind,hours\nS,supplier,\nSHOP,plant," + hours,
        "items",
        "item\nA\nB",
        "supplies",
        "site,item,unit_cost\nS,B,1",
        "recipes",
        "site,item,units_per_hour\nSHOP,A,1",
        "bom",
        "item,component,quantity\nA,B,2",
        "stocks",
        "site,item,on_hand\nSHOP,A,10\nSHOP,B," + components);
  }

  private static String stockout(StoryDriver planner) {
    planner.revise();
    return planner.alerts(Kind.STOCKOUT).get(0).message();
  }
}
