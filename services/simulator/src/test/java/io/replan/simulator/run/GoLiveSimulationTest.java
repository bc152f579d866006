package io.replan.simulator.run;

import static io.replan.simulator.SimulationTestNetworks.START;
import static io.replan.simulator.SimulationTestNetworks.chairs;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.desk.Clockwork;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.plan.Snapshot;
import io.replan.core.plan.Statement;
import io.replan.core.replanning.NetworkPlanner;
import io.replan.core.store.InMemoryStore;
import io.replan.simulator.SimulationTestNetworks;
import io.replan.simulator.experiment.ParallelRunner;
import io.replan.simulator.experiment.PolicyExperiment;
import io.replan.simulator.experiment.PolicyPerformance;
import io.replan.simulator.experiment.ReplicationResult;
import io.replan.simulator.experiment.ScenarioDistribution;
import io.replan.simulator.twin.ErpBehaviour;
import io.replan.simulator.twin.ItemRunStatistics;
import io.replan.simulator.twin.SimulationOutcome;
import io.replan.simulator.twin.SimulationScenario;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Simulations of networks that have open orders at go-live, and buyers who order by hand. */
class GoLiveSimulationTest {
  private static final SimulationScenario STEADY = SimulationScenario.undisrupted(1);
  private static final String ORDERS = "orders reference,from,to,item,quantity,arrival ";
  private static final String BOOKED = "customer_orders order,site,item,date,quantity ";
  private static final PlanningPolicy IDLE = events -> List.of();

  @Test
  void theOpeningSnapshotIsWhatThePlannerStartsFrom() {
    Random random = new Random(1);
    for (int i = 0; i < 10; i++) {
      Network network = SimulationTestNetworks.randomGoLive(random);
      var planner = new NetworkPlanner(new InMemoryStore(), network, Clockwork.EVENTS);
      Instant start = network.settings().startOf(START);
      planner.loadMasterData(null, start);
      Snapshot live = planner.closeWindow(start).orElseThrow().snapshot();

      Snapshot opening = Snapshot.opening(network);

      assertThat(opening.inbound().stream().filter(each -> !each.underWay()))
          .containsExactlyInAnyOrderElementsOf(
              live.inbound().stream().filter(each -> !each.underWay()).toList());
      assertThat(opening.commitments()).containsExactlyInAnyOrderElementsOf(live.commitments());
      assertThat(opening.demand()).containsExactlyInAnyOrderElementsOf(live.demand());
    }
  }

  @Test
  void theTwinExecutesOpenOrdersAndPaysForThoseThatStartInTheRun() {
    Network network =
        chairs(
            ORDERS
                + "due,Mill,Plant,Wood,40,2027-01-08 left,Mill,Plant,Wood,7,2027-01-05"
                + " forgotten,Mill,Plant,Wood,500,2026-10-01 batch,Plant,Plant,Chair,10,2027-01-07");

    SimulationOutcome outcome = SimulationRun.of(network, STEADY, IDLE, 6).outcome();

    assertThat(outcome.closing(new ItemId("Wood"))).isEqualTo(100 + 40 + 7 - 2 * 10);
    assertThat(outcome.total(ItemRunStatistics.Count.PRODUCED)).isEqualTo(10);
    assertThat(outcome.statement().amount(Statement.Line.PURCHASES)).isEqualTo(40);
  }

  @Test
  void aBookedOrderConsumesDemandAndWaitsUntilItLapses() {
    Network network =
        chairs(
            BOOKED + "big,Town,Chair,2027-01-04,45", ORDERS + "t,Plant,Shop,Chair,12,2027-01-07");

    SimulationOutcome early = SimulationRun.of(network, STEADY, IDLE, 5).outcome();
    SimulationOutcome late = SimulationRun.of(network, STEADY, IDLE, 9).outcome();

    assertThat(early.total(ItemRunStatistics.Count.DEMANDED)).isEqualTo(45 + 4 * 10);
    assertThat(early.backlog()).containsEntry(Position.of("Town", "Chair"), 45.0 - 30 - 12);
    assertThat(late.total(ItemRunStatistics.Count.LOST)).isEqualTo(8 * 10 + 3);
  }

  @Test
  void noPolicyBuysWhatIsOnOrderOrBeatsHindsight() throws InterruptedException {
    Network network =
        chairs(
            ORDERS + "p,Mill,Plant,Wood,900,2027-01-06 t,Plant,Shop,Chair,15,2027-01-06",
            BOOKED + "c,Town,Chair,2027-01-09,25 overdue,Town,Chair,2027-01-02,5");
    List<PolicySpecification> policies =
        List.of(
            PolicySpecification.Optimising.of(network), new PolicySpecification.ReorderPoint(0.95));
    for (int every = 1; every <= 2; every++) {
      var experiment =
          new PolicyExperiment(
              network, policies, ScenarioDistribution.undisrupted(1), 1, 12, every, true);

      for (PolicyPerformance policy : experiment.run(new ParallelRunner(1, () -> {}))) {
        assertThat(policy.mean(each -> each.run().statement().amount(Statement.Line.PURCHASES)))
            .isEqualTo(900);
        double profit = policy.mean(ReplicationResult::profit);
        assertThat(policy.mean(ReplicationResult::hindsight))
            .as(policy.name())
            .isBetween(profit - 1e-6, profit + 600);
      }
    }
  }

  @Test
  void withReleaseOnApprovalTheSimulatorApproves() {
    Network network =
        chairs("settings setting,value start," + START + " horizon,6 release,approve");

    assertThat(run(network, STEADY, 1).fillRate()).isEqualTo(1);
  }

  @Test
  void manualOrdersMoveGoodsWhateverThePolicy() {
    SimulationScenario byHand =
        STEADY.withErp(new ErpBehaviour(ErpBehaviour.Paperwork.CLEAN, 0, 0.5));

    SimulationOutcome idle = SimulationRun.of(chairs(), byHand, IDLE, 12).outcome();

    assertThat(idle.total(ItemRunStatistics.Count.BOUGHT)).isPositive();
    assertThat(idle.total(ItemRunStatistics.Count.PRODUCED)).isPositive();
  }

  @Test
  void messyPaperworkChangesNothingBetweenPlansEither() {
    SimulationScenario clean =
        STEADY.withErp(new ErpBehaviour(ErpBehaviour.Paperwork.CLEAN, 0, 0.2));
    SimulationScenario messy =
        STEADY.withErp(new ErpBehaviour(ErpBehaviour.Paperwork.MESSY, 0, 0.2));

    assertThat(run(chairs(), messy, 3)).isEqualTo(run(chairs(), clean, 3));
  }

  private static SimulationRun run(Network network, SimulationScenario scenario, int every) {
    return SimulationRun.of(
        network, scenario, PolicySpecification.Optimising.of(network).start(network, every), 20);
  }
}
