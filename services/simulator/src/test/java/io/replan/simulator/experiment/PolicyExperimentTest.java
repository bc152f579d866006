package io.replan.simulator.experiment;

import static io.replan.simulator.SimulationTestNetworks.START;
import static io.replan.simulator.SimulationTestNetworks.chairs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.events.Disruption;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.SiteId;
import io.replan.core.orders.OrderChange;
import io.replan.simulator.SimulationTestNetworks;
import io.replan.simulator.run.NetworkVariants;
import io.replan.simulator.run.OrderChurn;
import io.replan.simulator.run.PlanningPolicy;
import io.replan.simulator.run.PolicySpecification;
import io.replan.simulator.run.SimulationRun;
import io.replan.simulator.twin.DemandRecording;
import io.replan.simulator.twin.ItemRunStatistics;
import io.replan.simulator.twin.SimulationOutcome;
import io.replan.simulator.twin.SimulationScenario;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class PolicyExperimentTest {
  private static final PolicySpecification PLANNER =
      new PolicySpecification.Optimising(Objective.VALUE_ADDED, 6);
  private static final PolicySpecification BASELINE = new PolicySpecification.ReorderPoint(0.95);
  private static final ParallelRunner RUNNER = new ParallelRunner(2, () -> {});

  @Test
  void resultsDependOnTheSeedAndNotOnThreadsOrOtherPolicies() throws InterruptedException {
    Network furniture = SimulationTestNetworks.example("furniture");
    var both =
        new PolicyExperiment(
            furniture,
            List.of(BASELINE, PLANNER),
            ScenarioDistribution.undisrupted(1),
            3,
            4,
            1,
            true);
    var alone =
        new PolicyExperiment(
            furniture, List.of(PLANNER), ScenarioDistribution.undisrupted(1), 2, 4, 1, true);

    List<ReplicationResult> together = both.run(RUNNER).get(1).replications();

    assertThat(alone.run(new ParallelRunner(1, () -> {})).get(0).replications())
        .isEqualTo(together.subList(0, 2));
    assertThat(together).extracting(ReplicationResult::profit).doesNotHaveDuplicates();
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void withNominalLeadTimesNoPolicyBeatsHindsight(@ForAll long seed) throws InterruptedException {
    Random random = new Random(seed);
    Network network = SimulationTestNetworks.random(random);
    SimulationScenario drawn =
        new SimulationScenario(
            seed, DemandRecording.NONE, List.of(), random.nextInt(2), random.nextBoolean());
    DemandRecording demand =
        SimulationRun.of(network, drawn, events -> List.of(), 8).outcome().demand();
    ScenarioDistribution scenarios =
        new ScenarioDistribution(seed, List.of(demand), List.of(), drawn.outage(), drawn.blind());
    var experiment =
        new PolicyExperiment(
            NetworkVariants.deterministic(network),
            List.of(PLANNER, BASELINE),
            scenarios,
            1,
            8,
            1 + random.nextInt(3),
            true);

    for (PolicyPerformance performance : experiment.run(RUNNER)) {
      ReplicationResult replication = performance.replications().get(0);
      assertThat(replication.profit())
          .as(performance.name())
          .isLessThanOrEqualTo(replication.hindsight() + 0.01);
    }
  }

  @Test
  void hindsightBuysWhatIsSoldAndWhatThePolicyClosedWith() throws InterruptedException {
    Network shop =
        chairs(
            "supplies site,item,unit_cost Mill,Chair,4",
            "recipes site,item",
            "lanes from,to,item,lead_days Mill,Shop,Chair,1 Shop,Town,Chair,0",
            "stocks site,item,on_hand,holding_cost,min Shop,Chair,10,1,25");

    ReplicationResult replication = only(shop, ScenarioDistribution.undisrupted(1), 5, 1);

    // It sells 50 and holds nothing, since what it must close with can be under way.
    double closing = replication.run().outcome().closing(new ItemId("Chair"));
    assertThat(closing).isGreaterThanOrEqualTo(25);
    assertThat(replication.hindsight()).isCloseTo(50 * 20 - (40 + closing) * 4, within(0.01));
  }

  @Test
  void aDifferenceIsJudgedRunByRunInProfitAndInShare() throws InterruptedException {
    Network noisy = chairs("markets site,item,price,mean,sd,shortage_cost Town,Chair,20,10,4,5");
    List<PolicyPerformance> all =
        new PolicyExperiment(
                noisy,
                List.of(BASELINE, PLANNER),
                ScenarioDistribution.undisrupted(1),
                3,
                8,
                1,
                true)
            .run(RUNNER);
    List<ReplicationResult> first =
        all.get(0).replications().stream().map(t -> sharing(t, 0.9)).toList();
    List<ReplicationResult> second =
        all.get(1).replications().stream().map(t -> sharing(t, 0.8)).toList();

    PairedDifference pair =
        PairedDifference.among(
                List.of(new PolicyPerformance("A", first), new PolicyPerformance("B", second)))
            .get(0);

    double lead =
        all.get(0).mean(ReplicationResult::profit) - all.get(1).mean(ReplicationResult::profit);
    assertThat(pair.better()).isEqualTo(lead > 0 ? "A" : "B");
    assertThat(pair.profit().mean()).isCloseTo(Math.abs(lead), within(1e-6));
    assertThat(pair.share().mean()).isCloseTo(Math.copySign(0.1, lead), within(1e-9));
    assertThat(pair.share().margin()).isCloseTo(0, within(1e-9));
  }

  private static ReplicationResult sharing(ReplicationResult replication, double share) {
    return new ReplicationResult(replication.run(), replication.profit() / share);
  }

  @Test
  void disruptionsWithOneCauseOccurTogetherOrNotAtAll() {
    ProbabilisticDisruption flood =
        new ProbabilisticDisruption("flood", 0.3, List.of(stop("Mill", 2), stop("Plant", 2)));
    ScenarioDistribution scenarios =
        new ScenarioDistribution(1, List.of(), List.of(flood), 0, false);

    List<Integer> struck =
        IntStream.range(0, 1000)
            .mapToObj(run -> scenarios.scenario(run).disruptions().size())
            .toList();

    assertThat(struck).containsOnly(0, 2);
    assertThat(Collections.frequency(struck, 2)).isBetween(250, 350);
  }

  @Test
  void hindsightStocksUpBeforeAFireThatSurprisesThePolicy() throws InterruptedException {
    ProbabilisticDisruption fire =
        new ProbabilisticDisruption("fire", 1, List.of(stop("Plant", 8)));

    ReplicationResult baseline = only(chairs(), ScenarioDistribution.undisrupted(1), 16, 1);
    ReplicationResult burnt =
        only(chairs(), new ScenarioDistribution(1, List.of(), List.of(fire), 0, false), 16, 1);

    assertThat(baseline.shareOfHindsight()).isGreaterThan(0.97);
    assertThat(burnt.shareOfHindsight()).isLessThan(0.8);
  }

  @Test
  void betweenPlansThePublishedOrdersAreCarriedOut() throws InterruptedException {
    Network network = chairs();
    List<LocalDate> planned = new ArrayList<>();
    PolicySpecification farSighted = new PolicySpecification.Optimising(Objective.VALUE_ADDED, 10);
    PlanningPolicy policy = farSighted.start(network, 4);
    PlanningPolicy watched =
        events -> {
          List<OrderChange> changes = policy.revise(events);
          if (changes.stream().anyMatch(change -> change.action() == OrderChange.Action.NEW)) {
            planned.add(network.settings().dayOf(events.get(events.size() - 1).time()));
          }
          return changes;
        };

    SimulationRun run = SimulationRun.of(network, SimulationScenario.undisrupted(1), watched, 14);

    assertThat(planned)
        .containsExactly(START, START.plusDays(4), START.plusDays(8), START.plusDays(12));
    assertThat(run.fillRate()).isEqualTo(1);
    assertThat(run.outcome().total(ItemRunStatistics.Count.PRODUCED)).isLessThanOrEqualTo(140 + 20);
  }

  @Test
  void aChangeCostReducesOrderChanges() throws InterruptedException {
    Network noisy = chairs("markets site,item,price,mean,sd,shortage_cost Town,Chair,20,10,4,5");

    OrderChurn free =
        only(NetworkVariants.withChangeCost(noisy, 0), ScenarioDistribution.undisrupted(1), 20, 1)
            .run()
            .churn();
    OrderChurn dear =
        only(NetworkVariants.withChangeCost(noisy, 2), ScenarioDistribution.undisrupted(1), 20, 1)
            .run()
            .churn();

    assertThat(dear.changes()).isLessThan(free.changes());
  }

  @Test
  void measuresAreByTheDayAndStockIsInDaysOfDemand() {
    Network weekly = chairs("settings setting,value start," + START + " period_days,7");
    SimulationOutcome idle =
        SimulationRun.of(weekly, SimulationScenario.undisrupted(1), events -> List.of(), 4)
            .outcome();
    Function<PerformanceMeasure, Double> of =
        measure -> measure.of(PerformanceMeasure.itemsSold(weekly), idle, weekly);

    // The shop's 30 chairs last three of the four weeks, and the plant's 20 stay where they are.
    assertThat(of.apply(PerformanceMeasure.SERVICE_LEVEL)).isEqualTo(0.75);
    assertThat(of.apply(PerformanceMeasure.LOST)).isEqualTo(10.0 / 28);
    assertThat(of.apply(PerformanceMeasure.WAREHOUSE_DAYS)).isEqualTo(7 * (20 + 10) / 4.0 / 10);
    assertThat(of.apply(PerformanceMeasure.CLOSING_WAREHOUSE_DAYS)).isZero();
    assertThat(of.apply(PerformanceMeasure.CLOSING_PLANT_DAYS)).isEqualTo(14);
    assertThat(of.apply(PerformanceMeasure.GROSS_CONTRIBUTION))
        .isCloseTo((30 * 19 - 10 * 5 - 3) / 28.0, within(1e-9));
  }

  @Test
  void theRegressionFindsThatErraticItemsAreServedWorse() throws InterruptedException {
    Network shop =
        chairs(
            "items item A B C D",
            "supplies site,item,unit_cost Mill,A,1 Mill,B,1 Mill,C,1 Mill,D,1",
            "recipes site,item",
            "bom item,component,quantity",
            "lanes from,to,lead_days Mill,Shop,2",
            "stocks site,item,on_hand,holding_cost,max Shop,A,200,1,0 Shop,B,200,1,0 Shop,C,200,1,0 Shop,D,200,1,0",
            "markets site,item,price,mean,sd Shop,A,9,100,0 Shop,B,9,100,15 Shop,C,9,100,30 Shop,D,9,100,45");
    var experiment =
        new PolicyExperiment(
            shop, List.of(BASELINE), ScenarioDistribution.undisrupted(1), 6, 20, 1, false);

    var drivers = ServiceLevelRegression.of(experiment.run(RUNNER).get(0), shop).orElseThrow();

    assertThat(drivers.slopes()).containsOnlyKeys(ServiceLevelPredictor.DEMAND_VARIATION);
    assertThat(drivers.slopes().get(ServiceLevelPredictor.DEMAND_VARIATION).high()).isNegative();
  }

  @Test
  void aStressTestTellsHowLongTheStockBelowASiteLasts() throws InterruptedException {
    var test = new SiteOutageExperiment(chairs(), List.of(PLANNER), 1, 24, 1, 8);

    Map<String, SiteOutageExperiment.Exposure> sites =
        test.run(RUNNER).stream()
            .collect(Collectors.toMap(each -> each.site().id().value(), each -> each));

    // Ten chairs a day: the shop has 30, and the plant 20 more and wood for 50.
    assertThat(sites.get("Shop").timeToSurvive()).hasValue(0);
    assertThat(sites.get("Shop").unitsMissed()).isEqualTo(80);
    assertThat(sites.get("Shop").timeToRecover()).hasValue(0);
    assertThat(sites.get("Plant").timeToSurvive()).hasValue(3);
    assertThat(sites.get("Plant").timeToRecover()).hasValue(1);
    assertThat(sites.get("Mill").timeToSurvive()).hasValue(10);
    assertThat(sites.get("Shop").profitLost()).isGreaterThan(sites.get("Plant").profitLost());
  }

  private static ReplicationResult only(
      Network network, ScenarioDistribution scenarios, int periods, int replanInterval)
      throws InterruptedException {
    return new PolicyExperiment(
            network, List.of(PLANNER), scenarios, 1, periods, replanInterval, true)
        .run(RUNNER)
        .get(0)
        .replications()
        .get(0);
  }

  private static Disruption stop(String site, int day) {
    return new Disruption(
        site, new SiteId(site), null, null, START.plusDays(day), null, 0, 0, 1, 1);
  }
}
