package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.START;
import static io.replan.optimizer.ProblemBuilder.example;
import static io.replan.optimizer.ProblemBuilder.flows;
import static io.replan.optimizer.ProblemBuilder.route;
import static io.replan.optimizer.ProblemBuilder.shop;
import static io.replan.optimizer.ProblemBuilder.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.events.Disruption;
import io.replan.core.network.Item;
import io.replan.core.network.MasterData;
import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SafetyStock;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values from the theses, and from a separate implementation of the same model. */
class ReferenceValuesTest {
  private static final Route BUY = route("Mill", "Shop", "A");

  @Test
  void twoDcOrdersWhatBetterRomerosTable11Does() {
    Network network = example("two-dc");

    PlanProjection result =
        solve(new Problem(network, Snapshot.opening(network), PlanOptions.of(network)));

    assertThat(result.plan().objective()).isCloseTo(41_512.19, within(0.005));
    assertThat(flows(result, route("Mill", "DC1", "P1"))).containsExactly(147, 255, 296, 0, 0, 0);
    assertThat(flows(result, route("Mill", "DC2", "P1"))).containsExactly(43, 239, 246, 0, 0, 0);
  }

  /** The references allow any fraction of a unit. */
  @ParameterizedTest
  @CsvSource({
    "furniture, 8, 71047.46",
    "three-echelon, 10, 227845.43",
    "three-echelon, 20, 420474.04"
  })
  void withDivisibleItemsTheOptimumIsTheReference(String name, int horizon, double reference) {
    Network network = divisible(example(name));
    PlanOptions options =
        PlanOptions.of(network)
            .withObjective(Objective.ACCOUNTING)
            .withHorizon(horizon)
            .withGap(1e-7);

    Plan plan = solve(new Problem(network, Snapshot.opening(network), options)).plan();

    assertThat(plan.objective()).isCloseTo(reference, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "furniture, 8, 71047.46",
    "three-echelon, 10, 227845.43",
    "three-echelon, 20, 420474.04"
  })
  void inWholeUnitsThePlanIsWithinTheGapOfTheReference(String name, int horizon, double reference) {
    Network network = example(name);
    PlanOptions options =
        PlanOptions.of(network).withObjective(Objective.ACCOUNTING).withHorizon(horizon);

    Plan plan = solve(new Problem(network, Snapshot.opening(network), options)).plan();

    assertThat(plan.objective()).isBetween((1 - options.gap()) * reference, reference);
    assertThat(plan.gap()).isLessThanOrEqualTo(options.gap());
  }

  @Test
  void sourcesAreWeightedAsInXusTableB01() {
    Network network =
        shop(1)
            .with("sites", "site,kind;F1,supplier;F2,supplier;F3,supplier;Shop,warehouse")
            .with("supplies", "site,item,unit_cost;F1,A,1.24719;F2,A,0.96583;F3,A,0.5795")
            .with("lanes", "from,to,lead_days,lead_days_sd;F1,Shop,7,2;F2,Shop,9,2;F3,Shop,15,3")
            .with("markets", "site,item,price,mean,sd;Shop,A,10,137,21")
            .network();
    Position shop = Position.of("Shop", "A");

    List<SafetyStock.Lead> leads = SafetyStock.leadsInto(shop, network);

    assertThat(leads.stream().map(lead -> Math.round(100 * lead.share())))
        .containsExactly(14L, 23L, 63L);
    assertThat(SafetyStock.at(shop, network).reorderPoint(leads, 1.65))
        .isCloseTo(2324.9, within(0.05));
  }

  @Test
  void inRun4aLateReceiptsBringBackordersThatClearWithNoExtraOrder() {
    PlanProjection result = run4("2027-01-05").solve();

    assertThat(backlog(result)).containsExactly(100.0, 0.0, 0.0, 0.0, 0.0);
    assertThat(flows(result, BUY)).containsExactly(100, 100, 100, 0, 0);
  }

  @Test
  void inRun4bATenthMoreDemandBringsBackordersThatTheFirstOrderClears() {
    Disruption surge =
        new Disruption("D", BUY.to(), null, null, START, START.plusDays(2), 1, 0, 1, 1.1);

    PlanProjection result = run4("2027-01-04").disrupted(surge).solve();

    assertThat(backlog(result)).containsExactly(10.0, 20.0, 0.0, 0.0, 0.0);
    assertThat(flows(result, BUY)).containsExactly(130, 100, 100, 0, 0);
  }

  /** The shape of Better Romero's run 4: no stock, and each receipt just covers its period. */
  private static ProblemBuilder run4(String firstReceipt) {
    return shop(5)
        .with("lanes", "from,to,lead_days;Mill,Shop,2")
        .with("stocks", "site,item,holding_cost;Shop,A,0.7")
        .with("markets", "site,item,price,mean,shortage,shortage_cost;Shop,A,10,100,backorder,13")
        .with(
            "shipments",
            "id,from,to,item,quantity,arrival;2,Mill,Shop,A,100,2027-01-05;1,Mill,Shop,A,100,"
                + firstReceipt);
  }

  private static List<Double> backlog(PlanProjection result) {
    return result.problem().horizon().periods().stream()
        .map(
            t ->
                result.problem().network().markets().stream()
                    .mapToDouble(market -> Math.round(result.unmet(market.position(), t)))
                    .sum())
        .toList();
  }

  private static Network divisible(Network network) {
    MasterData data = network.data();
    return new Network(
        new MasterData(
            data.settings(),
            data.sites(),
            data.items().stream()
                .map(item -> new Item(item.id(), item.name(), item.space(), 6))
                .toList(),
            data.supplies(),
            data.recipes(),
            data.bom(),
            data.lanes(),
            data.stocks(),
            data.pools(),
            data.markets(),
            data.shipments(),
            data.orders(),
            data.customerOrders(),
            data.closures()));
  }
}
