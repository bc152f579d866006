package io.replan.simulator.run;

import static io.replan.simulator.SimulationTestNetworks.START;
import static io.replan.simulator.SimulationTestNetworks.chairs;
import static org.assertj.core.api.Assertions.assertThat;

import io.replan.core.events.Disruption;
import io.replan.core.events.Event;
import io.replan.core.network.Network;
import io.replan.core.network.Position;
import io.replan.core.network.SiteId;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.Solver;
import io.replan.optimizer.Optimizer;
import io.replan.simulator.SimulationTestNetworks;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.SimulationScenario;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SimulationRunTest {
  private static final Solver SOLVER = new Optimizer();

  private final Network furniture = SimulationTestNetworks.example("furniture");

  @Test
  void theSameSeedGivesTheSameRunAndAnotherSeedAnother() {
    SimulationRun run = run(furniture, SimulationScenario.undisrupted(1), 5);
    assertThat(run(furniture, SimulationScenario.undisrupted(1), 5)).isEqualTo(run);
    assertThat(run(furniture, SimulationScenario.undisrupted(2), 5).statement())
        .isNotEqualTo(run.statement());
  }

  @Test
  void everyPolicyMeetsTheSameDemand() {
    SimulationRun planned = run(furniture, SimulationScenario.undisrupted(1), 5);
    SimulationRun idle =
        SimulationRun.of(furniture, SimulationScenario.undisrupted(1), events -> List.of(), 5);
    assertThat(idle.outcome().demand()).isEqualTo(planned.outcome().demand());
    assertThat(idle.fillRate()).isLessThan(planned.fillRate());
  }

  @Test
  void aWorldThatKeepsToTheForecastIsServedInFull() {
    SimulationRun run = run(chairs(), SimulationScenario.undisrupted(1), 20);
    assertThat(run.fillRate()).isEqualTo(1);
    assertThat(run.churn().orders()).isPositive();
  }

  @Test
  void ordersThatWaitForApprovalAreApprovedWhenDue() {
    Network guarded =
        chairs("settings setting,value start," + START + " horizon,6 approve_above,1");
    assertThat(run(guarded, SimulationScenario.undisrupted(1), 20).fillRate()).isEqualTo(1);
  }

  @Test
  void aDisruptionChangesPublishedOrders() {
    Disruption fire =
        new Disruption(
            "fire",
            new SiteId("Plant"),
            null,
            null,
            START.plusDays(8),
            START.plusDays(9),
            0,
            0,
            1,
            1);
    SimulationRun baseline = run(chairs(), SimulationScenario.undisrupted(1), 12);
    SimulationRun disrupted =
        run(chairs(), SimulationScenario.undisrupted(1).withDisruptions(List.of(fire)), 12);
    assertThat(disrupted.churn().changes()).isGreaterThan(baseline.churn().changes());
  }

  @Test
  void noPolicySeesTheFuture() {
    LocalDate fork = START.plusDays(4);
    Disruption strike =
        new Disruption("strike", new SiteId("Mill"), null, null, fork, null, 0, 0, 1, 1);
    SimulationScenario steady = SimulationScenario.undisrupted(1).withRecording(sales(fork, 10));
    SimulationScenario rush = SimulationScenario.undisrupted(1).withRecording(sales(fork, 90));

    assertThat(firstDifference(steady, rush)).isEqualTo(4);
    assertThat(firstDifference(steady.blindly(), rush.blindly())).isEqualTo(5);
    assertThat(firstDifference(steady, steady.withDisruptions(List.of(strike)))).isEqualTo(4);
  }

  /** The first period in which a policy could tell two worlds apart. */
  private static int firstDifference(SimulationScenario one, SimulationScenario other) {
    return Arrays.mismatch(seenIn(one).toArray(), seenIn(other).toArray());
  }

  private static List<List<Event>> seenIn(SimulationScenario scenario) {
    Network network = chairs();
    PlanningPolicy planner = new InProcessPlannerPolicy(network, SOLVER, PlanOptions.of(network));
    List<List<Event>> seen = new ArrayList<>();
    PlanningPolicy watched =
        events -> {
          seen.add(events);
          return planner.revise(events);
        };
    SimulationRun.of(network, scenario, watched, 7);
    return seen;
  }

  /** Ten a day, and another quantity from some day on. */
  private static DemandRecording sales(LocalDate from, double quantity) {
    NavigableMap<LocalDate, Double> days = new TreeMap<>();
    START
        .datesUntil(START.plusDays(7))
        .forEach(day -> days.put(day, day.isBefore(from) ? 10 : quantity));
    return new DemandRecording(Map.of(Position.of("Town", "Chair"), days));
  }

  private static SimulationRun run(Network network, SimulationScenario scenario, int periods) {
    PlanningPolicy policy = new InProcessPlannerPolicy(network, SOLVER, PlanOptions.of(network));
    return SimulationRun.of(network, scenario, policy, periods);
  }
}
