package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.START;
import static io.replan.optimizer.ProblemBuilder.flows;
import static io.replan.optimizer.ProblemBuilder.route;
import static io.replan.optimizer.ProblemBuilder.served;
import static io.replan.optimizer.ProblemBuilder.shop;
import static io.replan.optimizer.ProblemBuilder.works;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.Disruption;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.PlanProjection;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PlanningUnderDisruptionTest {
  private static final Route BUY = route("Mill", "Shop", "A");
  private static final Route MAKE = route("Works", "Works", "A");

  @Test
  void goodsAreBoughtBeforeASupplierGoesDown() {
    ProblemBuilder down = shop(4).disrupted(days1And2("Mill", null, 0, 0, 1, 1));

    assertThat(flows(down.solve(), BUY)).containsExactly(30, 0, 0, 0);
  }

  @Test
  void aSupplierWithNoStatedLimitKeepsAShareOfItsUsualFlow() {
    ProblemBuilder reduced = shop(4).disrupted(days1And2("Mill", null, 0.5, 0, 1, 1));

    assertThat(flows(reduced.solve(), BUY)).containsExactly(20, 5, 5, 0);
  }

  @Test
  void aReducedPlantLosesThatShareOfItsHours() {
    ProblemBuilder reduced =
        works(3, "hours", "8").disrupted(days1And2("Works", null, 0.25, 0, 1, 1));

    assertThat(Arrays.stream(flows(reduced.solve(), MAKE)).skip(1)).containsExactly(20.0, 20.0);
  }

  @Test
  void aWarehouseThatIsDownServesNobody() {
    ProblemBuilder down = shop(4).disrupted(days1And2("Shop", null, 0, 0, 1, 1));

    assertThat(served(down.solve(), "Shop", "A")).containsExactly(10, 0, 0, 10);
  }

  @Test
  void aClosedLaneHoldsTheGoodsThatAreOnIt() {
    ProblemBuilder closed =
        shop(4)
            .with("shipments", "id,from,to,item,quantity,arrival;S,Mill,Shop,A,30,2027-01-05")
            .disrupted(days1And2("Mill", "Shop", 0, 0, 1, 1));

    PlanProjection result = closed.solve();

    assertThat(served(result, "Shop", "A")).containsExactly(10, 0, 0, 10);
    assertThat(result.plan().flows()).isEmpty();
  }

  @Test
  void aLongerLeadTimeOrAHigherPriceBringsOrdersForward() {
    assertThat(flows(shop(4).disrupted(days1And2("Mill", "Shop", 1, 5, 1, 1)).solve(), BUY))
        .containsExactly(30, 0, 0, 0);
    assertThat(flows(shop(5).disrupted(days1And2("Mill", null, 1, 0, 2, 1)).solve(), BUY))
        .containsExactly(30, 0, 0, 10, 0);
  }

  @Test
  void aSurgeIsOrderedFor() {
    ProblemBuilder surge = shop(4).disrupted(days1And2("Shop", null, 1, 0, 1, 3));

    assertThat(flows(surge.solve(), BUY)).containsExactly(30, 30, 10, 0);
  }

  @Test
  void nothingLeavesOnAClosedWeekday() {
    ProblemBuilder closed = shop(4).with("closures", "site,start,weekdays;Mill,2027-01-04,Tue");

    assertThat(flows(closed.solve(), BUY)).containsExactly(20, 0, 10, 0);
  }

  private static Disruption days1And2(
      String site, String to, double capacity, double delay, double cost, double demand) {
    return new Disruption(
        "D",
        new SiteId(site),
        to == null ? null : new SiteId(to),
        null,
        START.plusDays(1),
        START.plusDays(2),
        capacity,
        delay,
        cost,
        demand);
  }
}
