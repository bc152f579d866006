package io.replan.optimizer;

import static io.replan.optimizer.ProblemBuilder.flows;
import static io.replan.optimizer.ProblemBuilder.route;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.ItemId;
import io.replan.core.network.Objective;
import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.core.plan.Period;
import io.replan.core.plan.PlanProjection;
import io.replan.core.plan.Statement;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The three verification cases of Xu 2016, appendix C, on one plant, warehouse and product. */
class XuAppendixCTest {
  private static final Route MAKE = route("F1", "F1", "P1");
  private static final Route REPLENISH = route("F1", "WH1", "P1");
  private static final Route DELIVER = route("WH1", "C1", "P1");
  private static final Route EXPEDITE =
      new Route(new SiteId("F1"), new SiteId("C1"), new ItemId("P1"), "expedited");

  @Test
  void case1ADayOfStockIsSoldLastAndThePlantStandsIdle() {
    PlanProjection result = threeDays("F1,R1,0,,,;F1,P1,0,,,;WH1,P1,137,137,137,0.183").solve();

    assertThat(flows(result, DELIVER)).containsExactly(0, 0, 137);
    assertThat(result.statement().amount(Statement.Line.SHORTAGE))
        .isCloseTo(2 * 137 * 10.98, within(1e-6));
    assertThat(result.statement().amount(Statement.Line.BAND_PENALTIES))
        .isCloseTo(137 * 0.183, within(1e-6));
    assertThat(result.statement().amount(Statement.Line.SETUPS)).isZero();
    assertThat(result.statement().amount(Statement.Line.IDLE)).isEqualTo(3 * 400);
  }

  @Test
  void case2AnEmptyWarehouseOrdersItsMinimumWhileThePlantExpedites() {
    PlanProjection result = threeDays("F1,R1,0,,,;F1,P1,1104,,,;WH1,P1,0,137,137,0.183").solve();

    assertThat(flows(result, DELIVER)).containsOnly(0);
    assertThat(flows(result, EXPEDITE)).containsExactly(137, 137, 137);
    assertThat(flows(result, MAKE)).containsOnly(0);
    assertThat(Arrays.stream(flows(result, REPLENISH)).sum()).isEqualTo(137);
    assertThat(result.statement().amount(Statement.Line.BAND_PENALTIES))
        .isCloseTo(3 * 137 * 0.183, within(1e-6));
  }

  @Test
  void case3MaterialForOneDayIsMadeUpAndExpeditedFromTheSecondDay() {
    PlanProjection result = threeDays("F1,R1,220,220,220,0.008;F1,P1,0,,,;WH1,P1,0,,0,").solve();

    assertThat(flows(result, DELIVER)).containsOnly(0);
    assertThat(Arrays.stream(flows(result, MAKE)).sum()).isEqualTo(137);
    assertThat(flows(result, EXPEDITE)).startsWith(0);
    assertThat(Arrays.stream(flows(result, EXPEDITE)).sum()).isEqualTo(137);
    assertThat(result.stock(Position.of("F1", "R1"), new Period(2))).isLessThan(1);
  }

  private static ProblemBuilder threeDays(String stocks) {
    return new ProblemBuilder(3)
        .with(
            "sites",
            "site,kind,hours,setup_hours,setup_cost,idle_cost;S1,supplier,,,,;F1,plant,8,1,150,50;WH1,warehouse,,,,;C1,customer,,,,")
        .with("items", "item;P1;R1")
        .with("bom", "item,component,quantity;P1,R1,1.6")
        .with("supplies", "site,item,unit_cost;S1,R1,0.08")
        .with("recipes", "site,item,units_per_hour;F1,P1,138")
        .with(
            "lanes",
            "from,to,mode,lead_days,unit_cost;S1,F1,,7,0;F1,WH1,,3,1.51;WH1,C1,,0,0;F1,C1,expedited,0,3.66")
        .with("stocks", "site,item,on_hand,min,max,under_cost;" + stocks)
        .with("markets", "site,item,price,mean,shortage_cost;C1,P1,9.15,137,10.98")
        .options(options -> options.withGap(0).withObjective(Objective.VALUE_ADDED));
  }
}
