package io.replan.design.positioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.replan.core.network.Position;
import io.replan.core.network.Route;
import io.replan.core.network.SiteId;
import io.replan.design.DesignTablesBuilder;
import io.replan.tables.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StockPositioningStudyTest {
  /** Stock can sit at the hub, whose only way to the town is through the depot. */
  private final DesignTablesBuilder builder =
      new DesignTablesBuilder()
          .table(
              "sites",
              "site,kind,handling_cost,crossdock_cost,review_days",
              "S,supplier",
              "Hub,hub",
              "Depot,warehouse,3,1,4",
              "Town,customer")
          .table("supplies", "site,item,unit_cost,capacity", "S,X,10")
          .table("stocks", "site,item,holding_cost", "Hub,X,0.1", "Depot,X,0.5")
          .table("markets", "site,item,mean,sd,max_lead_days", "Town,X,100,30,3")
          .table(
              "lanes",
              "from,to,lead_days,unit_cost",
              "S,Hub,9,0",
              "Hub,Depot,2,2",
              "Depot,Town,1,1");

  @Test
  void stockCentralisesAsHoldingCostRises() throws InterruptedException {
    List<MarketAllocation> answers = new ArrayList<>();
    for (double holding : new double[] {0.01, 0.5, 20}) {
      answers.add(solve(fourRegions(holding)).allocation());
    }

    assertThat(answers.get(0).holdings()).hasSize(4);
    assertThat(answers.get(2).holdings())
        .extracting(held -> held.position().site().value())
        .containsExactly("Hub");
    assertThat(
            answers.stream()
                .map(
                    answer ->
                        answer.holdings().stream()
                            .mapToDouble(MarketAllocation.Holding::safetyStock)
                            .sum())
                .toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void goodsCrossTheDockWhenTheMarketCanWait() throws InterruptedException {
    StockPositioningResult found = solve(builder);
    assertThat(found.allocation().shareOf(DeliveryPath.Kind.CROSS_DOCK)).isEqualTo(1);
    assertThat(found.costs().total())
        .isCloseTo(100 * (10 + 2 + 1 + 1) + 0.1 * 1.644854 * 3 * 30, within(1e-3));
  }

  @Test
  void aPeerKeepsCycleStockWhenTheMarketCannotWait() throws InterruptedException {
    StockPositioningResult found =
        solve(builder.table("markets", "site,item,mean,max_lead_days", "Town,X,100,2"));
    assertThat(found.costs().total()).isCloseTo(100 * (10 + 2 + 3 + 1) + 0.5 * 200, within(1e-6));
    assertThat(found.allocation().holdings())
        .contains(
            new MarketAllocation.Holding(
                Position.of("Depot", "X"), new SiteId("Hub"), 100, 200, 0));
  }

  @Test
  void directShipmentNeedsNoStockButMustBeInTime() throws InterruptedException {
    assertThat(
            solve(builder.row("lanes", "S", "Town", 4, 1))
                .allocation()
                .shareOf(DeliveryPath.Kind.DIRECT))
        .isZero();
    StockPositioningResult patient =
        solve(builder.table("markets", "site,item,mean,sd", "Town,X,100,30"));
    assertThat(patient.allocation().holdings()).isEmpty();
    assertThat(patient.costs().total()).isCloseTo(1100, within(1e-6));
  }

  @Test
  void aMarketThatNothingReachesInTimeIsNamed() {
    builder.table("markets", "site,item,mean,max_lead_days", "Town,X,100,0");
    assertThatThrownBy(() -> solve(builder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("X at Town", "max_lead_days");
  }

  @Test
  void aCapacityThatCannotCoverDemandIsReportedWithItsMarkets() throws InterruptedException {
    var study =
        new StockPositioningStudy(
            builder.table("supplies", "site,item,capacity", "S,X,60").network(),
            LeadTimeRisk.SHARED);
    assertThat(
            String.join(
                " ",
                study.capacityWarnings(
                    study
                        .solve(DesignTablesBuilder.EXACT, DesignTablesBuilder.RUNNER)
                        .allocation())))
        .contains("the supply capacity of X at S", "X at Town (40 of 100)");
  }

  @Test
  void todaysFlowsArePricedByTheSameRulesWhateverTheirScale() throws InterruptedException {
    var study = new StockPositioningStudy(fourRegions(2).network(), LeadTimeRisk.SHARED);
    StockPositioningResult best =
        study.solve(DesignTablesBuilder.EXACT, DesignTablesBuilder.RUNNER);
    Map<Route, Double> yearly = new HashMap<>(best.allocation().flows());
    yearly.replaceAll((route, flow) -> 365 * flow);
    assertThat(study.following(yearly).costs().total())
        .isCloseTo(best.costs().total(), within(1e-6));

    yearly.keySet().removeIf(route -> route.to().value().equals("M2"));
    assertThatThrownBy(() -> study.following(yearly)).hasMessageContaining("X at M2.");
  }

  @Test
  void itemsAreSegmentedByTheValueAndVariationOfTheirHistory() {
    builder
        .table("items", "item", "X", "Y", "Z")
        .table("markets", "site,item,price", "Town,X,8", "Town,Y,1", "Town,Z,5")
        .table(
            "history",
            "item,date,quantity",
            "X,2026-01-01,3",
            "X,2026-01-02,3",
            "X,2026-01-03,4",
            "Y,2026-01-01,10",
            "Y,2026-01-02,4",
            "Y,2026-01-03,1",
            "Z,2026-01-02,1");
    assertThat(AbcXyzClass.of(builder.network()))
        .extracting(AbcXyzClass::name)
        .containsExactly("AX", "BY", "CZ");
  }

  private static DesignTablesBuilder fourRegions(double holding) {
    DesignTablesBuilder regions =
        new DesignTablesBuilder()
            .table("sites", "site,kind", "S,supplier", "Hub,hub")
            .table("supplies", "site,item", "S,X")
            .table("stocks", "site,item,holding_cost", "Hub,X," + holding)
            .table("markets", "site,item,mean,sd")
            .table("lanes", "from,to,lead_days,unit_cost", "S,Hub,9,0");
    for (int n = 0; n < 4; n++) {
      regions
          .row("sites", "W" + n, "warehouse")
          .row("sites", "M" + n, "customer")
          .row("stocks", "W" + n, "X", holding)
          .row("markets", "M" + n, "X", 100, 40)
          .row("lanes", "S", "W" + n, 9, 0)
          .row("lanes", "W" + n, "M" + n, 1, 1)
          .row("lanes", "Hub", "M" + n, 2, 1.2 + 0.3 * n);
    }
    return regions;
  }

  private static StockPositioningResult solve(DesignTablesBuilder network)
      throws InterruptedException {
    return new StockPositioningStudy(network.network(), LeadTimeRisk.SHARED)
        .solve(DesignTablesBuilder.EXACT, DesignTablesBuilder.RUNNER);
  }
}
