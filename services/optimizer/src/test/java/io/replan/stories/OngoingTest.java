package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.orders.Order;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default objective does that a plan for the horizon alone would not. */
class OngoingTest {
  private static final String SHORT_HORIZON = "setting,value\nstart,2027-01-04\nhorizon,2\n";
  private static final String UNCERTAIN = "site,item,price,mean,sd\nSHOP,A,10,10,";

  @Test
  void itOrdersWhatLandsAfterAShortHorizon() {
    assertThat(ordered(shop(30, "settings", SHORT_HORIZON + "objective,accounting"))).isZero();
    assertThat(ordered(shop(30, "settings", SHORT_HORIZON))).isBetween(10.0, 40.0);
  }

  @Test
  void itOrdersNothingThatWillNeverSell() {
    StoryDriver planner =
        shop(
            30,
            "markets",
            "site,item,price\nSHOP,A,10",
            "forecasts",
            "site,item,date,quantity\nSHOP,A," + day(15) + ",45");

    assertThat(ordered(planner)).isEqualTo(15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lost", "backorder"})
  void itBuysNothingForAfterTheEnd(String shortage) {
    String markets = "site,item,price,mean,shortage,shortage_cost\nSHOP,A,10,10," + shortage + ",1";
    for (String objective : new String[] {"ongoing", "value-added", "accounting"}) {
      String settings = StoryDriver.settings("objective," + objective + "\nend," + day(5));
      String stocks = "site,item,on_hand,holding_cost\nSHOP,A,30,0.1";

      assertThat(ordered(shop(30, "markets", markets, "settings", settings, "stocks", stocks)))
          .as(objective)
          .isEqualTo(30);
    }
  }

  @Test
  void itStocksASlowMoverOnlyIfItsMarginPaysForTheWait() {
    String stocks = "site,item,on_hand,holding_cost\nSHOP,A,0,0.4";
    String slow = "site,item,price,distribution,mean\nSHOP,A,10,poisson,";

    assertThat(ordered(shop(0, "stocks", stocks, "markets", slow + 0.06))).isZero();
    assertThat(ordered(shop(0, "stocks", stocks, "markets", slow + 0.1))).isPositive();
  }

  @Test
  void aCustomerOrderIsBoughtForEvenIfTheItemIsNotWorthStocking() {
    StoryDriver planner =
        shop(
            0,
            "stocks",
            "site,item,on_hand,holding_cost\nSHOP,A,0,0.4",
            "markets",
            "site,item,price,distribution,mean\nSHOP,A,10,poisson,0.06",
            "customer_orders",
            "order,site,item,date,quantity\nC1,SHOP,A," + day(6) + ",2");

    assertThat(ordered(planner)).isEqualTo(2);
  }

  @Test
  void itKeepsMoreStockTheLessCertainDemandAndLeadTimesAre() {
    double certain = buffer(shop(50));
    double steady = buffer(shop(50, "markets", UNCERTAIN + 2));
    double erratic = buffer(shop(50, "markets", UNCERTAIN + 6));
    double slow =
        buffer(
            shop(
                50,
                "markets",
                UNCERTAIN + 2,
                "lanes",
                "from,to,lead_days,lead_days_sd\nS,SHOP,3,1"));

    assertThat(certain).isZero();
    assertThat(steady).isPositive().isLessThan(slow);
    assertThat(erratic).isCloseTo(3 * steady, within(3.0));
  }

  @Test
  void itNeverKeepsItsBufferFromACustomer() {
    StoryDriver planner =
        shop(25, "markets", UNCERTAIN + 8, "supplies", "site,item,unit_cost,capacity\nS,A,5,1");
    planner.revise();

    assertThat(planner.books().latest().orElseThrow().plan().sales().get(0).served())
        .startsWith(10.0, 10.0, 5.0, 1.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ongoing", "value-added", "accounting"})
  void aMinimumWithNoPenaltyIsNotKeptFromACustomerInALongShortage(String objective) {
    StoryDriver planner =
        shop(
            0,
            "settings",
            StoryDriver.settings("objective," + objective),
            "stocks",
            "site,item,on_hand,min\nSHOP,A,25,40",
            "supplies",
            "site,item,unit_cost,capacity\nS,A,5,1");
    planner.revise();

    assertThat(planner.books().latest().orElseThrow().plan().sales().get(0).served())
        .startsWith(10.0, 10.0, 5.0, 1.0, 1.0);
  }

  @Test
  void itBuysALotWhoseRestSellsOnlyLongAfterTheHorizon() {
    StoryDriver planner =
        shop(
            75,
            "supplies",
            "site,item,unit_cost,min_order\nS,A,5,50",
            "shipments",
            StoryDriver.inbound("PO-1", 200, 10));

    assertThat(ordered(planner)).isEqualTo(50);
  }

  @Test
  void itBuildsStockForAClosureThatLiesBeyondTheHorizon() {
    StoryDriver planner =
        shop(
            40,
            "settings",
            SHORT_HORIZON,
            "closures",
            "site,start,end\nS," + day(2) + "," + day(30));

    assertThat(ordered(planner)).isGreaterThanOrEqualTo(40);
  }

  /**
   * The supplier cannot keep up, so a unit flown in today is one less on its way by road. That wins
   * no sale in the long run, though it would let a plan that ends sell its last goods.
   */
  @Test
  void whereSupplyIsShortForGoodItDoesNotExpediteItsPipelineAway() {
    StoryDriver planner =
        shop(
            0,
            "settings",
            SHORT_HORIZON,
            "supplies",
            "site,item,unit_cost,capacity\nS,A,1,8",
            "lanes",
            "from,to,mode,lead_days,unit_cost\nS,SHOP,road,3,0\nS,SHOP,air,0,2");
    planner.revise();

    assertThat(planner.orders()).extracting(Order::quantity).containsExactly(8.0, 8.0);
    assertThat(planner.orders()).extracting(order -> order.route().mode()).containsOnly("road");
  }

  private static double ordered(StoryDriver planner) {
    planner.revise();
    return planner.orders().stream().mapToDouble(Order::quantity).sum();
  }

  private static double buffer(StoryDriver planner) {
    Problem problem = planner.problem();
    return new PlanProjection(problem, planner.books().latest().orElseThrow().plan())
        .stock(SHOP, new Period(8));
  }
}
