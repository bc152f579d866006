package io.replan.simulator.experiment;

import static io.replan.simulator.Networks.START;
import static io.replan.simulator.Networks.chairs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.events.Disruption;
import io.replan.core.network.ItemId;
import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.SiteId;
import io.replan.core.orders.OrderChange;
import io.replan.simulator.Networks;
import io.replan.simulator.run.Candidate;
import io.replan.simulator.run.Churn;
import io.replan.simulator.run.Policy;
import io.replan.simulator.run.Run;
import io.replan.simulator.run.Variants;
import io.replan.simulator.twin.Outcome;
import io.replan.simulator.twin.Recording;
import io.replan.simulator.twin.Scenario;
import io.replan.simulator.twin.Tally;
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

class ExperimentTest {
  private static final Candidate PLANNER = new Candidate.Optimising(Objective.VALUE_ADDED, 6);
  private static final Candidate BASELINE = new Candidate.Reordering(0.95);
  private static final Bench BENCH = new Bench(2, () -> {});

  @Test
  void resultsDependOnTheSeedAndNotOnThreadsOrCompany() throws InterruptedException {
    Network furniture = Networks.example("furniture");
    var both = new Experiment(furniture, List.of(BASELINE, PLANNER), World.undisrupted(1), 3, 4, 1, true);
    var alone = new Experiment(furniture, List.of(PLANNER), World.undisrupted(1), 2, 4, 1, true);

    List<Trial> together = both.run(BENCH).get(1).replications();

    assertThat(alone.run(new Bench(1, () -> {})).get(0).replications())
        .isEqualTo(together.subList(0, 2));
    assertThat(together).extracting(Trial::profit).doesNotHaveDuplicates();
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void withNominalLeadTimesNoPolicyBeatsHindsight(@ForAll long seed) throws InterruptedException {
    Random random = new Random(seed);
    Network network = Networks.random(random);
    Scenario drawn =
        new Scenario(seed, Recording.NONE, List.of(), random.nextInt(2), random.nextBoolean());
    Recording demand = Run.of(network, drawn, events -> List.of(), 8).outcome().demand();
    World world = new World(seed, List.of(demand), List.of(), drawn.outage(), drawn.blind());
    var experiment =
        new Experiment(
            Variants.deterministic(network),
            List.of(PLANNER, BASELINE),
            world,
            1,
            8,
            1 + random.nextInt(3),
            true);

    for (Performance performance : experiment.run(BENCH)) {
      Trial trial = performance.replications().get(0);
      assertThat(trial.profit())
          .as(performance.name())
          .isLessThanOrEqualTo(trial.hindsight() + 0.01);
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

    Trial trial = only(shop, World.undisrupted(1), 5, 1);

    // It sells 50 and holds nothing, since what it must close with can be under way.
    double closing = trial.run().outcome().closing(new ItemId("Chair"));
    assertThat(closing).isGreaterThanOrEqualTo(25);
    assertThat(trial.hindsight()).isCloseTo(50 * 20 - (40 + closing) * 4, within(0.01));
  }

  @Test
  void aDifferenceIsJudgedRunByRunInProfitAndInShare() throws InterruptedException {
    Network noisy = chairs("markets site,item,price,mean,sd,shortage_cost Town,Chair,20,10,4,5");
    List<Performance> all =
        new Experiment(noisy, List.of(BASELINE, PLANNER), World.undisrupted(1), 3, 8, 1, true)
            .run(BENCH);
    List<Trial> first = all.get(0).replications().stream().map(t -> sharing(t, 0.9)).toList();
    List<Trial> second = all.get(1).replications().stream().map(t -> sharing(t, 0.8)).toList();

    Difference pair =
        Difference.among(List.of(new Performance("A", first), new Performance("B", second))).get(0);

    double lead = all.get(0).mean(Trial::profit) - all.get(1).mean(Trial::profit);
    assertThat(pair.better()).isEqualTo(lead > 0 ? "A" : "B");
    assertThat(pair.profit().mean()).isCloseTo(Math.abs(lead), within(1e-6));
    assertThat(pair.share().mean()).isCloseTo(Math.copySign(0.1, lead), within(1e-9));
    assertThat(pair.share().margin()).isCloseTo(0, within(1e-9));
  }

  private static Trial sharing(Trial trial, double share) {
    return new Trial(trial.run(), trial.profit() / share);
  }

  @Test
  void disruptionsWithOneCauseStrikeTogetherOrNotAtAll() {
    Hazard flood = new Hazard("flood", 0.3, List.of(stop("Mill", 2), stop("Plant", 2)));
    World world = new World(1, List.of(), List.of(flood), 0, false);

    List<Integer> struck =
        IntStream.range(0, 1000).mapToObj(run -> world.scenario(run).disruptions().size()).toList();

    assertThat(struck).containsOnly(0, 2);
    assertThat(Collections.frequency(struck, 2)).isBetween(250, 350);
  }

  @Test
  void hindsightStocksUpBeforeAFireThatSurprisesThePolicy() throws InterruptedException {
    Hazard fire = new Hazard("fire", 1, List.of(stop("Plant", 8)));

    Trial calm = only(chairs(), World.undisrupted(1), 16, 1);
    Trial burnt = only(chairs(), new World(1, List.of(), List.of(fire), 0, false), 16, 1);

    assertThat(calm.shareOfHindsight()).isGreaterThan(0.97);
    assertThat(burnt.shareOfHindsight()).isLessThan(0.8);
  }

  @Test
  void betweenPlansThePublishedOrdersAreCarriedOut() throws InterruptedException {
    Network network = chairs();
    List<LocalDate> planned = new ArrayList<>();
    Candidate farSighted = new Candidate.Optimising(Objective.VALUE_ADDED, 10);
    Policy policy = farSighted.start(network, 4);
    Policy watched =
        events -> {
          List<OrderChange> changes = policy.revise(events);
          if (changes.stream().anyMatch(change -> change.action() == OrderChange.Action.NEW)) {
            planned.add(network.settings().dayOf(events.get(events.size() - 1).time()));
          }
          return changes;
        };

    Run run = Run.of(network, Scenario.undisrupted(1), watched, 14);

    assertThat(planned)
        .containsExactly(START, START.plusDays(4), START.plusDays(8), START.plusDays(12));
    assertThat(run.fillRate()).isEqualTo(1);
    assertThat(run.outcome().total(Tally.Count.PRODUCED)).isLessThanOrEqualTo(140 + 20);
  }

  @Test
  void aChangeCostCalmsTheOrderBook() throws InterruptedException {
    Network noisy = chairs("markets site,item,price,mean,sd,shortage_cost Town,Chair,20,10,4,5");

    Churn free = only(Variants.withChangeCost(noisy, 0), World.undisrupted(1), 20, 1).run().churn();
    Churn dear = only(Variants.withChangeCost(noisy, 2), World.undisrupted(1), 20, 1).run().churn();

    assertThat(dear.changes()).isLessThan(free.changes());
  }

  @Test
  void measuresAreByTheDayAndStockIsInDaysOfDemand() {
    Network weekly = chairs("settings setting,value start," + START + " period_days,7");
    Outcome idle = Run.of(weekly, Scenario.undisrupted(1), events -> List.of(), 4).outcome();
    Function<Measure, Double> of = measure -> measure.of(Measure.itemsSold(weekly), idle, weekly);

    // The shop's 30 chairs last three of the four weeks, and the plant's 20 stay where they are.
    assertThat(of.apply(Measure.SERVICE_LEVEL)).isEqualTo(0.75);
    assertThat(of.apply(Measure.LOST)).isEqualTo(10.0 / 28);
    assertThat(of.apply(Measure.WAREHOUSE_DAYS)).isEqualTo(7 * (20 + 10) / 4.0 / 10);
    assertThat(of.apply(Measure.CLOSING_WAREHOUSE_DAYS)).isZero();
    assertThat(of.apply(Measure.CLOSING_PLANT_DAYS)).isEqualTo(14);
    assertThat(of.apply(Measure.GROSS_CONTRIBUTION))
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
    var experiment = new Experiment(shop, List.of(BASELINE), World.undisrupted(1), 6, 20, 1, false);

    var drivers = ServiceDrivers.of(experiment.run(BENCH).get(0), shop).orElseThrow();

    assertThat(drivers.slopes()).containsOnlyKeys(Trait.DEMAND_VARIATION);
    assertThat(drivers.slopes().get(Trait.DEMAND_VARIATION).high()).isNegative();
  }

  @Test
  void aStressTestTellsHowLongTheStockBelowASiteLasts() throws InterruptedException {
    var test = new StressTest(chairs(), List.of(PLANNER), 1, 24, 1, 8);

    Map<String, StressTest.Exposure> sites =
        test.run(BENCH).stream()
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

  private static Trial only(Network network, World world, int periods, int every)
      throws InterruptedException {
    return new Experiment(network, List.of(PLANNER), world, 1, periods, every, true)
        .run(BENCH)
        .get(0)
        .replications()
        .get(0);
  }

  private static Disruption stop(String site, int day) {
    return new Disruption(
        site, new SiteId(site), null, null, START.plusDays(day), null, 0, 0, 1, 1);
  }
}
