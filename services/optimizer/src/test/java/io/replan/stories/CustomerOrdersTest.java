package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.alerts.Alert;
import io.replan.core.events.Fact;
import io.replan.core.orders.Order;
import io.replan.core.plan.Period;
import io.replan.core.plan.Problem;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines, returns and overdue customer orders, in a market whose shortages are lost. */
class CustomerOrdersTest {
  private final StoryDriver planner = shop(500, "markets", "site,item,price\nSHOP,A,10");

  @Test
  void aSaleServesItsLineAndAReturnOpensItAgain() {
    planner.receive(new Fact.CustomerOrder("SO", SHOP, day(1), 60, "1"));
    planner.receive(new Fact.CustomerOrder("SO", SHOP, day(2), 40, "2"));
    planner.receive(new Fact.Fulfilled(SHOP, 40, "SO", null, "2"));
    assertThat(demand(planner)).containsExactly(0.0, 60.0, 0.0, 0.0);

    planner.receive(new Fact.Fulfilled(SHOP, -15, "SO", null, "2"));
    assertThat(demand(planner)).containsExactly(0.0, 60.0, 15.0, 0.0);
    assertThat(planner.stock(SHOP)).isEqualTo(475);

    planner.receive(new Fact.CustomerOrder("SO", SHOP, day(1), 0));
    assertThat(demand(planner)).containsOnly(0.0);
  }

  @Test
  void aReturnWithoutAnOrderIsNotDemand() {
    planner.receive(new Fact.Fulfilled(SHOP, -15, null, null));

    assertThat(demand(planner)).containsOnly(0.0);
    assertThat(planner.stock(SHOP)).isEqualTo(515);
  }

  @Test
  void aBookedOrderStaysOpenForSevenDaysAndThenAnAlertSaysThatItLapsed() {
    planner.receive(new Fact.CustomerOrder("BOOKED", SHOP, day(1), 40));
    planner.turnTo(1);
    planner.receive(new Fact.CustomerOrder("WALK-IN", SHOP, day(1), 7));

    planner.turnTo(8);
    assertThat(demand(planner)).startsWith(40.0);

    planner.turnTo(9);
    assertThat(demand(planner)).containsOnly(0.0);
    assertThat(planner.alerts(Alert.Kind.LAPSED_ORDER))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .contains("BOOKED");
  }

  @Test
  void anOverdueOrderWithoutStockIsBoughtFor() {
    StoryDriver empty =
        shop(
            0,
            "markets",
            "site,item,price\nSHOP,A,10",
            "customer_orders",
            "order,site,item,date,quantity\nSO,SHOP,A," + day(-1) + ",40");

    assertThat(demand(empty)).containsExactly(0.0, 0.0, 0.0, 40.0);
    assertThat(empty.orders()).extracting(Order::quantity).containsExactly(40.0);
  }

  @ParameterizedTest
  @CsvSource({"10, 40", "25, 25", "40, 0"})
  void aSaleWithoutAnOrderServesOneOnlyIfItIsNotTheUsualTrade(double sold, double left) {
    StoryDriver busy = shop(500);
    busy.receive(new Fact.CustomerOrder("SO", SHOP, day(1), 40));
    busy.turnTo(1);
    busy.receive(new Fact.Fulfilled(SHOP, sold, null, null));
    busy.turnTo(2);

    assertThat(demand(busy)).startsWith(10 + left);
  }

  @Test
  void servingAnOrderTwiceRaisesAnAlertUntilItIsReversed() {
    planner.receive(new Fact.CustomerOrder("SO", SHOP, day(0), 40));
    planner.receive(new Fact.Fulfilled(SHOP, 40, "SO", null));
    planner.receive(new Fact.Fulfilled(SHOP, 40, "SO", null));
    planner.revise();
    assertThat(planner.alerts(Alert.Kind.EXCESS_QUANTITY)).hasSize(1);

    planner.turnTo(1);
    planner.receive(new Fact.Fulfilled(SHOP, -40, "SO", null));
    assertThat(demand(planner)).containsOnly(0.0);
    assertThat(planner.alerts(Alert.Kind.EXCESS_QUANTITY)).isEmpty();
  }

  private static List<Double> demand(StoryDriver driver) {
    Problem problem = driver.problem();
    return IntStream.range(0, 4)
        .mapToObj(t -> problem.demand().of(problem.network().market(SHOP), new Period(t)))
        .toList();
  }
}
