package io.replan.stories;

import static io.replan.stories.StoryDriver.SHOP;
import static io.replan.stories.StoryDriver.SUPPLIER;
import static io.replan.stories.StoryDriver.day;
import static io.replan.stories.StoryDriver.shop;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.Revision;
import io.replan.core.events.Fact;
import io.replan.core.events.ShipmentId;
import io.replan.core.orders.Order;
import io.replan.core.orders.OrderChange;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With nothing new, the orders are kept even where the solver would now answer differently. */
class CurrentPlanTest {
  private final StoryDriver planner = shop(35);

  CurrentPlanTest() {
    planner.revise();
    planner.solveWith(CurrentPlanTest::orderNothing);
  }

  @Test
  void aRequestOrTheSameTablesAgainChangeNoOrder() {
    assertThat(planner.revise().orders()).isEmpty();

    planner.publish("items", "item\nA");

    Revision revision = planner.revise();
    assertThat(revision.orders()).isEmpty();
    assertThat(revision.alerts()).isEmpty();
  }

  @Test
  void eventsThatCarryOutThePlanChangeOnlyTheOrderThatTheyReportOn() {
    Order released = planner.orders().get(0);

    planner.receive(new Fact.Fulfilled(SHOP, 4, null, null));
    planner.receive(new Fact.Counted(SHOP, 31));
    planner.receive(new Fact.CustomerOrder("SO-1", SHOP, day(6), 7));
    planner.receive(
        new Fact.Departed(
            new ShipmentId("TRUCK"),
            SUPPLIER,
            SHOP.site(),
            SHOP.item(),
            released.quantity(),
            released.arrive(),
            released.id()));

    assertThat(planner.revise().orders())
        .extracting(change -> change.order().id())
        .containsExactly(released.id());
  }

  @Test
  void oneUnitOfNewsLetsTheSolverSpeak() {
    planner.receive(new Fact.Counted(SHOP, 34));

    assertThat(planner.revise().orders())
        .extracting(OrderChange::action)
        .containsOnly(OrderChange.Action.CANCEL);
  }

  private static Plan orderNothing(Problem problem) {
    Plan idle = new Plan(List.of(), List.of(), 0, 0, 0, 0);
    double profit = new PlanProjection(problem, idle).statement().profit();
    return new Plan(List.of(), List.of(), profit, profit, profit, 0);
  }
}
