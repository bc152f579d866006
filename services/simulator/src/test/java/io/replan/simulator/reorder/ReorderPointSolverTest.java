package io.replan.simulator.reorder;

import static io.replan.simulator.SimulationTestNetworks.START;
import static io.replan.simulator.SimulationTestNetworks.chairs;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.Disruption;
import io.replan.core.network.Network;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import io.replan.simulator.run.PolicySpecification;
import io.replan.simulator.run.SimulationRun;
import io.replan.simulator.twin.SimulationScenario;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReorderPointSolverTest {
  private static final String BOUGHT = "supplies site,item,unit_cost Mill,Chair,4";
  private static final String NOT_MADE = "recipes site,item";

  @Test
  void steadyDemandIsServedInFullThroughEveryEchelon() {
    assertThat(run(chairs(), SimulationScenario.undisrupted(1), 0.95, 30).fillRate()).isEqualTo(1);
  }

  @Test
  void itOrdersUpToTheTextbookLevel() {
    Network shop =
        chairs(
            BOUGHT,
            NOT_MADE,
            "lanes from,to,item,lead_days Mill,Shop,Chair,3 Shop,Town,Chair,0",
            "markets site,item,price,mean,sd Town,Chair,20,10,4");

    // 10 · (3 + 1) + 1.645 · 4 · √(3 + 1) = 53.2, and 30 are on hand.
    assertThat(firstOrders(shop)).extracting(Plan.Flow::quantity).containsExactly(24.0);
  }

  @Test
  void aCostPerLoadMakesOrdersLargerAndRarer() {
    Network shop =
        chairs(
            BOUGHT,
            NOT_MADE,
            "lanes from,to,item,lead_days,load_cost,units_per_load Mill,Shop,Chair,3,18,100 Shop,Town,Chair,0,,");

    // √(2 · 18 · 10 / 0.1) = 60
    assertThat(firstOrders(shop)).extracting(Plan.Flow::quantity).containsExactly(60.0);
    assertThat(run(shop, SimulationScenario.undisrupted(1), 0.95, 30).churn().orders())
        .isEqualTo(5);
  }

  @Test
  void aHigherServiceLevelServesMore() {
    Network noisy = chairs("markets site,item,price,mean,sd Town,Chair,20,10,5");

    assertThat(run(noisy, SimulationScenario.undisrupted(1), 0.99, 60).fillRate())
        .isGreaterThan(run(noisy, SimulationScenario.undisrupted(1), 0.5, 60).fillRate())
        .isGreaterThan(0.98);
  }

  @Test
  void itBuysFromTheCheapSupplierAndTurnsToTheDearOneInAStrike() {
    Network shop =
        chairs(
            NOT_MADE,
            "sites site,kind Mill,supplier Dear,supplier Plant,plant Shop,warehouse Town,customer",
            "supplies site,item,unit_cost Mill,Chair,4 Dear,Chair,5",
            "lanes from,to,item,lead_days Mill,Shop,Chair,3 Dear,Shop,Chair,3 Shop,Town,Chair,0");
    Disruption strike =
        new Disruption("strike", new SiteId("Mill"), null, null, START, null, 0, 0, 1, 1);

    assertThat(firstOrders(shop))
        .extracting(flow -> flow.route().from().value())
        .containsExactly("Mill");
    assertThat(
            run(shop, SimulationScenario.undisrupted(1).withDisruptions(List.of(strike)), 0.95, 20)
                .fillRate())
        .isEqualTo(1);
  }

  private static List<Plan.Flow> firstOrders(Network network) {
    Problem problem =
        new Problem(network, Snapshot.opening(network), PlanOptions.of(network).withHorizon(1));
    return new ReorderPointSolver(network, 0.95, 1).solve(problem).flows();
  }

  private static SimulationRun run(
      Network network, SimulationScenario scenario, double serviceLevel, int periods) {
    return SimulationRun.of(
        network,
        scenario,
        new PolicySpecification.ReorderPoint(serviceLevel).start(network, 1),
        periods);
  }
}
