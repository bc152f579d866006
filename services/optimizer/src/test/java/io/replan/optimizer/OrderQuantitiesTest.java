package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.flows;
import static io.replan.optimizer.ProblemBuilder.route;
import static io.replan.optimizer.ProblemBuilder.served;
import static io.replan.optimizer.ProblemBuilder.shop;
import static io.replan.optimizer.ProblemBuilder.works;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Network;
import io.replan.core.network.Objective;
import io.replan.core.network.Route;
import io.replan.core.plan.Plan;
import io.replan.core.plan.PlanOptions;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Problem;
import io.replan.core.plan.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderQuantitiesTest {
  private static final Route BUY = route("Mill", "Shop", "A");

  @Test
  void anItemWithTwoDecimalsIsOrderedExactly() {
    ProblemBuilder kilos = needing(41.35).with("items", "item,decimals;A,2");
    assertThat(flows(kilos.solve(), BUY)).containsExactly(41.35);
    assertThat(kilos.firm(BUY, 0, 0, 41.35).solve().plan().flows()).isEmpty();
  }

  @Test
  void aFractionOfAWholeItemIsRoundedUpWhereThatPays() {
    assertThat(flows(needing(41.6).solve(), BUY)).containsExactly(42);
    assertThat(flows(needing(41.1).solve(), BUY)).containsExactly(41);
  }

  @Test
  void whatOneOrderBringsTooMuchIsTakenOffTheNext() {
    PlanProjection result =
        shop(4)
            .with("lanes", "from,to,lead_days;Mill,Shop,0")
            .with("stocks", "site,item,holding_cost;Shop,A,0.1")
            .with("markets", "site,item,price,mean;Shop,A,10,2.5")
            .options(PlanOptions::withoutSearch)
            .solve();
    assertThat(flows(result, BUY)).containsExactly(3, 2, 3, 2);
  }

  @Test
  void roundingShipsNoStockThatIsNotThere() {
    PlanProjection result =
        needing(20)
            .with("sites", "site,kind;Mill,supplier;Shop,warehouse;Barn,warehouse")
            .with("lanes", "from,to,lead_days;Barn,Shop,0")
            .with("stocks", "site,item,on_hand;Shop,A,0;Barn,A,7.9")
            .solve();
    assertThat(flows(result, route("Barn", "Shop", "A"))).containsExactly(7);
  }

  @Test
  void wholeUnitsCostNoSaleWhileAnotherShiftHasHours() {
    Network network = ProblemBuilder.example("three-echelon");
    for (int horizon : new int[] {12, 16, 20}) {
      PlanOptions options =
          PlanOptions.of(network)
              .withObjective(Objective.ACCOUNTING)
              .withHorizon(horizon)
              .withoutSearch();
      PlanProjection result =
          ProblemBuilder.solve(new Problem(network, Snapshot.opening(network), options));
      for (Plan.Sales sales : result.plan().sales()) {
        double demand = horizon * network.market(sales.market()).mean();
        assertThat(sales.served().stream().mapToDouble(sold -> sold).sum())
            .as("%s over %d days", sales.market(), horizon)
            .isCloseTo(demand, within(1e-6));
      }
    }
  }

  @Test
  void aMaximumBelowThePackSizeStillGivesOrders() {
    PlanProjection result =
        shop(11)
            .with("supplies", "site,item,unit_cost,order_multiple;Mill,A,4,50")
            .with("stocks", "site,item,on_hand,max;Shop,A,10,20")
            .options(PlanOptions::withoutSearch)
            .solve();
    assertThat(flows(result, BUY)).containsExactly(50, 0, 0, 0, 0, 50, 0, 0, 0, 0, 0);
  }

  @Test
  void aPackThatOutlastsTheHorizonIsStillOrderedUnderValueAdded() {
    PlanProjection result =
        shop(11)
            .with("supplies", "site,item,unit_cost,order_multiple;Mill,A,1,500")
            .with("stocks", "site,item,on_hand,max,over_cost;Shop,A,10,20,0.01")
            .options(options -> options.withObjective(Objective.VALUE_ADDED))
            .solve();

    assertThat(flows(result, BUY)).startsWith(500);
  }

  @Test
  void whereNothingCostsAnythingOrdersAreLateAndNoLargerThanNeeded() {
    PlanProjection result =
        shop(4)
            .with("supplies", "site,item;Mill,A")
            .with("stocks", "site,item,on_hand;Shop,A,20")
            .solve();
    assertThat(flows(result, BUY)).containsExactly(0, 10, 10, 0);
  }

  @Test
  void aFirmOrderIsNotPlacedAgainAndItsCostIsInTheProfit() {
    PlanProjection result = shop(3).firm(BUY, 0, 1, 15).solve();
    assertThat(flows(result, BUY)).containsExactly(0, 5, 0);
    assertThat(result.plan().profit()).isCloseTo(300 - 80 - 0.5, within(1e-6));
  }

  @Test
  void newOrdersShareAFirmOrdersLoadAndSetup() {
    PlanProjection loaded =
        needing(10)
            .with("lanes", "from,to,lead_days,load_cost,units_per_load;Mill,Shop,0,500,8")
            .firm(BUY, 0, 0, 3)
            .solve();
    assertThat(flows(loaded, BUY)).containsExactly(5);
    Route make = route("Works", "Works", "A");
    assertThat(flows(works(1, "setup_cost", "900").firm(make, 0, 0, 20).solve(), make))
        .containsExactly(30);
  }

  @Test
  void aFirmOrderTakesItsStockBeforeACustomerDoes() {
    PlanProjection result =
        shop(2)
            .with("sites", "site,kind;Mill,supplier;Shop,warehouse;Barn,warehouse")
            .with("lanes", "from,to,lead_days;Shop,Barn,1")
            .with("stocks", "site,item,on_hand;Shop,A,10;Barn,A,0")
            .firm(route("Shop", "Barn", "A"), 1, 2, 7)
            .solve();
    assertThat(served(result, "Shop", "A")).containsExactly(3, 0);
  }

  @Test
  void aBarredPeriodIsOrderedAround() {
    assertThat(flows(shop(3).barred(BUY, 1).solve(), BUY)).containsExactly(20, 0, 0);
  }

  @Test
  void aPublishedOrderMovesOnlyIfThatSavesMoreThanItsChangeCost() {
    PlanProjection dear = shop(3).setting("change_cost", 0.06).published(BUY, 20).solve();
    assertThat(flows(dear, BUY)).containsExactly(20, 0, 0);
    PlanProjection cheap = shop(3).setting("change_cost", 0.04).published(BUY, 20).solve();
    assertThat(flows(cheap, BUY)).containsExactly(10, 10, 0);
    assertThat(cheap.plan().objective()).isCloseTo(cheap.plan().profit() - 0.8, within(1e-6));
  }

  @Test
  void aPublishedPlanWithinTheGapIsKeptUnlessItLeavesACustomerShort() {
    ProblemBuilder lenient =
        shop(3).setting("change_cost", 0).options(options -> options.withGap(0.2));
    assertThat(flows(lenient.published(BUY, 20).solve(), BUY)).containsExactly(20, 0, 0);
    assertThat(lenient.published(BUY, 10, 8).solve().fillRate()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-dc", "furniture", "three-echelon"})
  void withNoNewFactsThePublishedOrdersStay(String name) {
    Network network = ProblemBuilder.example(name);
    PlanProjection first =
        ProblemBuilder.solve(
            new Problem(network, Snapshot.opening(network), PlanOptions.of(network)));

    assertThat(ProblemBuilder.orders(ProblemBuilder.solve(ProblemBuilder.republished(first))))
        .isEqualTo(ProblemBuilder.orders(first));
  }

  private static ProblemBuilder needing(double demand) {
    return shop(1)
        .with("lanes", "from,to,lead_days;Mill,Shop,0")
        .with("stocks", "site,item;Shop,A")
        .with("markets", "site,item,price,mean;Shop,A,10," + demand);
  }
}
