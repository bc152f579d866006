package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.flows;
import static io.replan.optimizer.ProblemBuilder.route;
import static io.replan.optimizer.ProblemBuilder.served;
import static io.replan.optimizer.ProblemBuilder.shop;
import static io.replan.optimizer.ProblemBuilder.works;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Objective;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Statement;
import org.junit.jupiter.api.Test;

class RulesTest {
  private static final Route BUY = route("Mill", "Shop", "A");
  private static final Route MAKE = route("Works", "Works", "A");

  @Test
  void goodsAreOrderedALeadTimeAhead() {
    PlanProjection result = shop(4).solve();
    assertThat(flows(result, BUY)).containsExactly(10, 10, 10, 0);
    assertThat(result.plan().profit()).isCloseTo(400 - 120, within(1e-6));
  }

  @Test
  void lostSalesAreNotMadeUp() {
    PlanProjection result =
        shop(3)
            .with("stocks", "site,item;Shop,A")
            .with("markets", "site,item,price,mean,shortage_cost;Shop,A,10,10,2")
            .solve();
    assertThat(served(result, "Shop", "A")).containsExactly(0, 10, 10);
    assertThat(result.statement().amount(Statement.Line.SHORTAGE)).isEqualTo(20);
  }

  @Test
  void backordersAreServedAsSoonAsGoodsCome() {
    PlanProjection result =
        shop(3)
            .with("stocks", "site,item;Shop,A")
            .with(
                "markets",
                "site,item,price,mean,shortage,shortage_cost,backlog;Shop,A,10,10,backorder,2,5")
            .solve();
    assertThat(served(result, "Shop", "A")).containsExactly(0, 25, 10);
    assertThat(result.statement().amount(Statement.Line.SHORTAGE)).isEqualTo(30);
  }

  @Test
  void componentsAreUsedWhenProductionStartsAtAnyDepth() {
    PlanProjection result =
        works(3, "hours", "100")
            .with("items", "item;A;B;C")
            .with("bom", "item,component,quantity;A,B,2;B,C,3")
            .with("recipes", "site,item,lead_days;Works,A,1;Works,B,0")
            .with("stocks", "site,item,on_hand;Works,A,0;Works,B,0;Works,C,420")
            .solve();
    assertThat(flows(result, MAKE)).containsExactly(50, 20, 0);
    assertThat(flows(result, route("Works", "Works", "B"))).containsExactly(100, 40, 0);
  }

  @Test
  void overtimeIsWorkedWhereItPaysAndNoLongerThanAllowed() {
    String columns = "hours,overtime_hours,overtime_cost";
    assertThat(flows(works(1, columns, "3,1,20").solve(), MAKE)).containsExactly(40);
    assertThat(flows(works(1, columns, "3,1,200").solve(), MAKE)).containsExactly(30);
  }

  @Test
  void aSetupTakesItsHoursAndIdleHoursAreCharged() {
    String columns = "hours,setup_hours,idle_cost";
    assertThat(flows(works(1, columns, "4,1,2").solve(), MAKE)).containsExactly(30);
    assertThat(works(1, columns, "8,1,2").solve().statement().amount(Statement.Line.IDLE))
        .isEqualTo(4);
  }

  @Test
  void aPlantsSetupCostGathersProductionIntoOneRun() {
    assertThat(flows(works(3, "setup_cost", "100").solve(), MAKE)).containsExactly(150, 0, 0);
  }

  @Test
  void eachRecipePaysItsOwnSetup() {
    PlanProjection result =
        works(2, "hours", "100")
            .with("items", "item;A;B")
            .with("recipes", "site,item,lead_days,setup_cost;Works,A,0,30;Works,B,0,1")
            .with("stocks", "site,item,holding_cost;Works,A,0.1;Works,B,0.1")
            .with("markets", "site,item,price,mean;Works,A,10,50;Works,B,10,50")
            .solve();
    assertThat(flows(result, MAKE)).containsExactly(100, 0);
    assertThat(result.statement().amount(Statement.Line.SETUPS)).isEqualTo(32);
  }

  @Test
  void stockIsBuiltUpToItsMinimumAndNeverWithheldFromACustomer() {
    PlanProjection result = shop(3).with("stocks", "site,item,on_hand,min;Shop,A,10,25").solve();
    assertThat(flows(result, BUY)).containsExactly(35, 10, 0);
    assertThat(served(result, "Shop", "A")).containsExactly(10, 10, 10);
  }

  @Test
  void stockAboveItsMaximumPaysAPenaltyOutsideProfit() {
    PlanProjection result =
        shop(1).with("stocks", "site,item,on_hand,max,over_cost;Shop,A,40,25,2").solve();
    assertThat(result.plan().profit()).isCloseTo(100, within(1e-6));
    assertThat(result.plan().objective()).isCloseTo(90, within(1e-6));
  }

  @Test
  void aPoolKeepsItsTotalWhereThatIsCheapestAndAShareAtEachMember() {
    PlanProjection result =
        shop(2)
            .with("sites", "site,kind;Mill,supplier;Shop,warehouse;Barn,warehouse")
            .with("lanes", "from,to,lead_days;Mill,Shop,0;Mill,Barn,0")
            .with("stocks", "site,item,holding_cost;Shop,A,0.5;Barn,A,0.1")
            .with("pools", "pool,item,sites,min,min_share,under_cost;both,A,Shop|Barn,100,0.2,9")
            .solve();
    assertThat(result.stock(Position.of("Shop", "A"), Period.NOW)).isEqualTo(20);
    assertThat(result.stock(Position.of("Barn", "A"), Period.NOW)).isEqualTo(80);
  }

  @Test
  void storageLimitsWhatIsBoughtAhead() {
    PlanProjection result =
        shop(5)
            .with("sites", "site,kind,storage;Mill,supplier,;Shop,warehouse,30")
            .with("items", "item,space;A,2")
            .with("closures", "site,start,end;Mill,2027-01-05,2027-01-31")
            .solve();
    assertThat(flows(result, BUY)).containsExactly(25, 0, 0, 0, 0);
  }

  @Test
  void itemsShareWholeLoads() {
    PlanProjection result = twoItems("Mill,Shop,,0,30,25").solve();
    assertThat(result.statement().amount(Statement.Line.LOADS)).isEqualTo(30);
    assertThat(result.fillRate()).isEqualTo(1);
  }

  @Test
  void aSharedLoadCostsAsMuchAsItsDearestLane() {
    PlanProjection mixed = twoItems("Mill,Shop,A,0,30,25;Mill,Shop,B,0,40,25").solve();
    assertThat(mixed.statement().amount(Statement.Line.LOADS)).isEqualTo(40);
    PlanProjection apart = twoItems("Mill,Shop,A,0,30,25;Mill,Shop,B,0,95,25").solve();
    assertThat(apart.statement().amount(Statement.Line.LOADS)).isEqualTo(30);
  }

  @Test
  void aSuppliersThroughputGoesToTheItemThatEarnsMost() {
    PlanProjection result =
        twoItems("Mill,Shop,,0,,")
            .with("sites", "site,kind,throughput;Mill,supplier,14;Shop,warehouse,")
            .with("supplies", "site,item,unit_cost;Mill,A,5;Mill,B,4")
            .solve();
    assertThat(flows(result, BUY)).containsExactly(4);
  }

  @Test
  void aSuppliersCapacityHoldsOverAllLanesAndALanesOnItself() {
    PlanProjection result =
        shop(1)
            .with("supplies", "site,item,unit_cost,capacity;Mill,A,4,8")
            .with("lanes", "from,to,mode,unit_cost,capacity;Mill,Shop,,0,5;Mill,Shop,air,1,")
            .with("stocks", "site,item;Shop,A")
            .solve();
    assertThat(flows(result, BUY)).containsExactly(5);
    assertThat(served(result, "Shop", "A")).containsExactly(8);
  }

  @Test
  void aMinimumSupplyIsBoughtAlthoughItIsNotNeeded() {
    PlanProjection result =
        shop(2).with("sites", "site,kind,min_supply;Mill,supplier,15;Shop,warehouse,").solve();
    assertThat(flows(result, BUY)).containsExactly(15, 15);
  }

  @Test
  void ordersKeepTheirMinimumAndMultiple() {
    PlanProjection result =
        shop(5)
            .with("supplies", "site,item,unit_cost,min_order,order_multiple;Mill,A,1,25,6")
            .solve();
    assertThat(flows(result, BUY)).containsExactly(42, 0, 0, 0, 0);
  }

  @Test
  void aMinimumFillIsServedAtALoss() {
    PlanProjection result =
        shop(2).with("markets", "site,item,price,mean,min_fill;Shop,A,1,20,0.5").solve();
    assertThat(served(result, "Shop", "A")).containsExactly(10, 10);
  }

  @Test
  void anImpossibleCommitmentIsMissedByLittleAndLeavesObjectiveAndBoundClean() {
    PlanProjection result =
        shop(2)
            .with("supplies", "site,item,unit_cost,capacity;Mill,A,4,3")
            .with("markets", "site,item,price,mean,min_fill;Shop,A,1,20,1")
            .solve();
    assertThat(flows(result, BUY)).containsExactly(3, 0);
    assertThat(result.plan().objective()).isCloseTo(1, within(1e-6));
    assertThat(result.plan().bound()).isCloseTo(1, within(0.01));
  }

  @Test
  void stockMovesSidewaysWhenThatIsQuickerThanBuying() {
    PlanProjection result =
        shop(2)
            .with("sites", "site,kind;Mill,supplier;Shop,warehouse;Barn,warehouse")
            .with("lanes", "from,to,lead_days,unit_cost;Mill,Shop,5,0;Barn,Shop,1,1;Shop,Barn,1,1")
            .with("stocks", "site,item,on_hand;Shop,A,10;Barn,A,50")
            .solve();
    assertThat(flows(result, route("Barn", "Shop", "A"))).containsExactly(10, 0);
  }

  @Test
  void valueAddedReplenishesPastTheHorizonUpToTheMaximum() {
    ProblemBuilder slow =
        shop(2)
            .with("lanes", "from,to,lead_days;Mill,Shop,5")
            .with("stocks", "site,item,on_hand,max;Shop,A,30,70")
            .with("shipments", "id,from,to,item,quantity,arrival;S,Mill,Shop,A,15,2027-01-08");
    assertThat(slow.solve().plan().flows()).isEmpty();
    PlanProjection result = slow.options(o -> o.withObjective(Objective.VALUE_ADDED)).solve();
    assertThat(flows(result, BUY)).containsExactly(0, 45);
    assertThat(result.plan().objective()).isCloseTo(200 + 45 * 6, within(1e-6));
  }

  private static ProblemBuilder twoItems(String lanes) {
    return shop(1)
        .with("items", "item;A;B")
        .with("supplies", "site,item,unit_cost;Mill,A,4;Mill,B,4")
        .with("lanes", "from,to,item,lead_days,load_cost,units_per_load;" + lanes)
        .with("stocks", "site,item;Shop,A;Shop,B")
        .with("markets", "site,item,price,mean;Shop,A,10,10;Shop,B,10,10");
  }
}
