package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.inbound;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.Fact;
import io.replan.core.orders.Order;
import io.replan.core.plan.FirmOrders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An issue is reported before the receipt that covers it, so the stock falls below zero. */
class OverdrawnStockTest {
  @Test
  void whatWasSoldOfAnUnreportedBatchIsNotExpectedAgain() {
    StoryDriver planner =
        shop(
            0,
            "sites",
            "site,kind\nS,supplier\nSHOP,plant",
            "lanes",
            "from,to,lead_days\nS,SHOP,30",
            "recipes",
            "site,item,unit_cost\nSHOP,A,1");
    planner.revise();
    Order batch = planner.orders().get(0);
    assertThat(batch.released()).isTrue();

    planner.receive(new Fact.Adjusted(SHOP, -4));

    assertThat(supply(planner)).isEqualTo(batch.quantity() - 4);
  }

  @ParameterizedTest
  @CsvSource({"1, 4, 30", "2, 4, 30", "3, 4, 26", "3, 45, 0"})
  void aShipmentMakesUpForItOnlyOncePastItsDay(int today, double taken, double expected) {
    StoryDriver planner = shop(0, "shipments", inbound("PO-0", 30, 2));
    planner.turnTo(today);

    planner.receive(new Fact.Adjusted(SHOP, -taken));

    assertThat(supply(planner)).isEqualTo(expected);
  }

  private static double supply(StoryDriver planner) {
    FirmOrders firm = planner.problem().firm();
    assertThat(firm.opening(SHOP)).isZero();
    return firm.arrivals(SHOP).values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
